// fs_crossbar: joins lanes to banks in any order, for maps that fs_commutator cannot follow.
//
// `banks` names a different bank for each lane, lane 0 lowest.
//
// Latency: none
// Model:   toBanks(), toLanes()
module fs_crossbar #(
  parameter LANE_BITS = 2,
  parameter WIDTH     = 8,
  parameter TO_BANKS  = 1,  // 1: x by lane, y by bank. 0: the way back
  parameter LANES     = 1 << LANE_BITS
) (
  input  wire [LANES*LANE_BITS-1:0] banks,
  input  wire [LANES*WIDTH-1:0]     x,
  output reg  [LANES*WIDTH-1:0]     y
);
  // For each word of y, the word of x that it takes.
  function [LANES*LANE_BITS-1:0] sources(input [LANES*LANE_BITS-1:0] places);
    integer bank, lane;
    begin
      sources = TO_BANKS != 0 ? {LANES*LANE_BITS{1'b0}} : places;
      if (TO_BANKS != 0)
        for (bank = 0; bank < LANES; bank = bank + 1)
          for (lane = 1; lane < LANES; lane = lane + 1)
            if (places[lane*LANE_BITS +: LANE_BITS] == bank[LANE_BITS-1:0])
              sources[bank*LANE_BITS +: LANE_BITS] = lane[LANE_BITS-1:0];
    end
  endfunction

  function [LANES*WIDTH-1:0] gathered(input [LANES*WIDTH-1:0] words,
                                      input [LANES*LANE_BITS-1:0] from);
    integer target, source;
    for (target = 0; target < LANES; target = target + 1) begin
      gathered[target*WIDTH +: WIDTH] = words[WIDTH-1:0];
      for (source = 1; source < LANES; source = source + 1)
        if (from[target*LANE_BITS +: LANE_BITS] == source[LANE_BITS-1:0])
          gathered[target*WIDTH +: WIDTH] = words[source*WIDTH +: WIDTH];
    end
  endfunction

  always @* y = gathered(x, sources(banks));
endmodule
