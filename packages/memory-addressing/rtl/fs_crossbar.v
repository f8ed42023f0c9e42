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
    integer lane, i;
    reg [LANES*LANE_BITS-1:0] entry;
    begin
      sources = TO_BANKS != 0 ? {LANES*LANE_BITS{1'b0}} : places;
      if (TO_BANKS != 0)
        for (lane = 1; lane < LANES; lane = lane + 1) begin
          entry = {{(LANES-1)*LANE_BITS{1'b0}}, lane[LANE_BITS-1:0]};
          for (i = 0; i < LANE_BITS; i = i + 1)
            if (places[lane*LANE_BITS + i]) entry = entry << (LANE_BITS << i);
          sources = sources | entry;
        end
    end
  endfunction

  // A tree of two-way multiplexers for each word.
  function [LANES*WIDTH-1:0] gathered(input [LANES*WIDTH-1:0] words,
                                      input [LANES*LANE_BITS-1:0] from);
    integer target, i;
    reg [LANES*WIDTH-1:0] rest;
    for (target = 0; target < LANES; target = target + 1) begin
      rest = words;
      for (i = LANE_BITS - 1; i >= 0; i = i - 1)
        if (from[target*LANE_BITS + i]) rest = rest >> (WIDTH << i);
      gathered[target*WIDTH +: WIDTH] = rest[WIDTH-1:0];
    end
  endfunction

  reg [LANES*LANE_BITS-1:0] selects;
  always @* selects = sources(banks);
  always @* y = gathered(x, selects);
endmodule
