// fs_commutator: joins the lanes of fs_group_address to the banks of fs_bank_map with no crossbar.
//
//   offset(lane) = lane, its bits reversed if `mirror`, then rotated left by `twist`
//   bank(lane)   = base XOR offset, or base + offset if ROTATING; base is the bank of lane 0
//
// The offset is the mixed-radix lane mapping. Tie `twist` and `mirror` low and it costs nothing.
//
// Latency: none
// Model:   laneBanks()
module fs_commutator #(
  parameter LANE_BITS = 2,
  parameter WIDTH     = 8,
  parameter ROTATING  = 0,
  parameter TO_BANKS  = 1,  // 1: x by lane, y by bank. 0: the way back
  parameter BITS      = WIDTH << LANE_BITS
) (
  input  wire [LANE_BITS-1:0] base,
  input  wire [2:0]           twist,  // below LANE_BITS
  input  wire                 mirror,
  input  wire [BITS-1:0]      x,
  output reg  [BITS-1:0]      y
);
  localparam LANES = 1 << LANE_BITS;

  function integer reversed(input integer lane);
    integer i;
    begin
      reversed = 0;
      for (i = 0; i < LANE_BITS; i = i + 1) reversed = 2 * reversed + (lane >> i) % 2;
    end
  endfunction

  function [BITS-1:0] mirrored(input [BITS-1:0] words, input enable);
    integer lane;
    begin
      mirrored = words;
      if (enable)
        for (lane = 0; lane < LANES; lane = lane + 1)
          mirrored[lane*WIDTH +: WIDTH] = words[reversed(lane)*WIDTH +: WIDTH];
    end
  endfunction

  function [BITS-1:0] twisted(input [BITS-1:0] words, input [2:0] turns);
    integer lane, left;
    begin
      twisted = words;
      if (turns != 3'd0) for (left = 1; left < LANE_BITS; left = left + 1)
        if (turns == (TO_BANKS != 0 ? LANE_BITS[2:0] - left[2:0] : left[2:0]))
          for (lane = 0; lane < LANES; lane = lane + 1)
            twisted[lane*WIDTH +: WIDTH] =
              words[((lane << left) % LANES + (lane << left) / LANES)*WIDTH +: WIDTH];
    end
  endfunction

  // For each bit of a lane's number, the words whose number lacks it.
  function [LANE_BITS*BITS-1:0] even_words(input integer lane_count);
    integer layer, lane;
    for (layer = 0; layer < LANE_BITS; layer = layer + 1)
      for (lane = 0; lane < lane_count; lane = lane + 1)
        even_words[layer*BITS + lane*WIDTH +: WIDTH] = {WIDTH{!lane[layer]}};
  endfunction
  localparam [LANE_BITS*BITS-1:0] EVEN = even_words(LANES);

  // One layer of two-way multiplexers for each bit of the base.
  function [BITS-1:0] shifted(input [BITS-1:0] words, input [LANE_BITS-1:0] by);
    integer layer;
    begin
      shifted = words;
      for (layer = 0; layer < LANE_BITS; layer = layer + 1)
        if (by[layer])
          shifted = ROTATING == 0 ? (shifted & EVEN[layer*BITS +: BITS]) << (WIDTH << layer)
                                  | (shifted >> (WIDTH << layer)) & EVEN[layer*BITS +: BITS]
                  : TO_BANKS != 0 ? shifted << (WIDTH << layer) | shifted >> (BITS - (WIDTH << layer))
                  :                 shifted >> (WIDTH << layer) | shifted << (BITS - (WIDTH << layer));
    end
  endfunction

  generate
    if (TO_BANKS != 0) begin : g_to_banks
      always @* y = shifted(twisted(mirrored(x, mirror), twist), base);
    end else begin : g_to_lanes
      always @* y = mirrored(twisted(shifted(x, base), twist), mirror);
    end
  endgenerate
endmodule
