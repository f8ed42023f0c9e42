// fs_round_within: drops the low bits of a signed word, and keeps the rest's width.
//
//   y = min(round(x / 2^SHIFT), the largest y)
//
// Only the largest value can round past the top, so it alone is left as it is, which costs less
// than a clamp.
//
// Latency: none
module fs_round_within #(
  parameter WIDTH    = 16,  // of y
  parameter SHIFT    = 2,   // at least 1
  parameter ROUNDING = 0    // 0 ties to even, 1 ties up
) (
  input  wire [WIDTH+SHIFT-1:0] x,
  output wire [WIDTH-1:0]       y
);
  wire [WIDTH-1:0] whole    = x[SHIFT +: WIDTH];
  wire [SHIFT:0]   fraction = {x[SHIFT-1:0], 1'b0};
  wire             largest  = !whole[WIDTH-1] && &whole[WIDTH-2:0];
  wire             up       = fraction[SHIFT] && (ROUNDING == 1 || |fraction[SHIFT-1:0] || whole[0]);

  assign y = whole + {{WIDTH-1{1'b0}}, up && !largest};
endmodule
