// fs_shift_add: add or subtract a shifted word.
//
//   y = a + s or a - s, where s = b / 2^SHIFT, rounded half up (NEAREST) or down
//
// Rounding is free: the first bit shifted out is the carry in.
// Overflow: y wraps.
// Latency:  none
module fs_shift_add #(
  parameter WIDTH   = 20,
  parameter B_WIDTH = WIDTH,
  parameter SHIFT   = 1,      // at least 0
  parameter NEAREST = 1
) (
  input  wire                      subtract,
  input  wire signed [WIDTH-1:0]   a,
  input  wire signed [B_WIDTH-1:0] b,
  output wire signed [WIDTH-1:0]   y
);
  wire [WIDTH+SHIFT+B_WIDTH:0] wide = {{WIDTH+SHIFT{b[B_WIDTH-1]}}, b, 1'b0};
  wire [WIDTH:0] term = {wide[SHIFT+1 +: WIDTH], NEAREST != 0 && wide[SHIFT]};

  // Always a subtraction, of the term or its complement: synthesis then keeps a on the carry
  // chain's direct input, and the complement merges into the adder's LUT.
  wire [WIDTH:0] difference = {a, 1'b0} - (subtract ? term : ~term);
  assign y = difference[WIDTH:1];

  wire unused = &{1'b0, wide, difference[0]};
endmodule
