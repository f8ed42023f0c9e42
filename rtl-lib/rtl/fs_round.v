// fs_round: move a signed word's binary point.
//
//   y = round(x / 2^SHIFT)
//
// Overflow: y wraps if it is too narrow; the largest x rounds up, so leave room for that.
// Latency:  none
// Model:    roundShift()
module fs_round #(
  parameter IN_WIDTH  = 18,
  parameter OUT_WIDTH = 17,
  parameter SHIFT     = 2,  // bits dropped; a negative value appends zeros
  parameter ROUNDING  = 0   // 0 ties to even, 1 ties up, 2 truncate
) (
  input  wire signed [IN_WIDTH-1:0]  x,
  output wire signed [OUT_WIDTH-1:0] y
);
  localparam DROP = SHIFT > 0 ? SHIFT : 0;
  localparam GROW = SHIFT < 0 ? -SHIFT : 0;

  // Two zeros below x give every shift a half bit and something under it.
  wire [OUT_WIDTH+DROP+IN_WIDTH+GROW+1:0] wide =
    {{OUT_WIDTH+DROP{x[IN_WIDTH-1]}}, x, {GROW+2{1'b0}}};
  wire [OUT_WIDTH-1:0] whole = wide[DROP+2 +: OUT_WIDTH];
  wire half     = wide[DROP+1];
  wire not_tied = |wide[DROP:0];
  wire up       = ROUNDING == 2 ? 1'b0 : half & (ROUNDING == 1 || not_tied || whole[0]);

  assign y = whole + {{OUT_WIDTH-1{1'b0}}, up};
  wire unused = &{1'b0, wide};
endmodule
