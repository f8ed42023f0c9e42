// fs_shift_round: fs_round with the shift as an input.
//
//   y = round(x / 2^shift)
//
// Overflow: y wraps if it is too narrow.
// Latency:  none
// Model:    roundShift()
module fs_shift_round #(
  parameter IN_WIDTH    = 18,
  parameter OUT_WIDTH   = 16,  // at most IN_WIDTH
  parameter SHIFT_WIDTH = 3,
  parameter ROUNDING    = 0    // as in fs_round
) (
  input  wire signed [IN_WIDTH-1:0]  x,
  input  wire [SHIFT_WIDTH-1:0]      shift,
  output wire signed [OUT_WIDTH-1:0] y
);
  wire signed [IN_WIDTH:0] with_half = $signed({x, 1'b0}) >>> shift;
  wire not_tied = |({x, 1'b0} & ~({IN_WIDTH+1{1'b1}} << shift));

  fs_round #(.IN_WIDTH(IN_WIDTH + 2), .OUT_WIDTH(OUT_WIDTH), .SHIFT(2), .ROUNDING(ROUNDING)) round (
    .x({with_half, not_tied}), .y(y)
  );
endmodule
