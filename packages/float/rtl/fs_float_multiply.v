// fs_float_multiply: IEEE-754 multiplication, ties to even.
//
//   y = round(a * b)
//
// Zeros, subnormals, infinities and NaN are as in fs_float_unpack and fs_float_pack.
// Latency: LATENCY enabled clocks. No reset; the caller tracks validity.
// Model:   multiplyFloats()
module fs_float_multiply #(
  parameter EXPONENT_WIDTH = 8,
  parameter FRACTION_WIDTH = 23,
  parameter SUBNORMALS     = 1,
  parameter LATENCY        = 3   // 0 to 3; at 3 there is a register after multiply, normalise and round
) (
  input  wire                                   clk,
  input  wire                                   ce,
  input  wire [EXPONENT_WIDTH+FRACTION_WIDTH:0] a,
  input  wire [EXPONENT_WIDTH+FRACTION_WIDTH:0] b,
  output wire [EXPONENT_WIDTH+FRACTION_WIDTH:0] y
);
  localparam E = EXPONENT_WIDTH;
  localparam F = FRACTION_WIDTH;

  wire         a_negative, a_zero, a_infinite, a_nan, b_negative, b_zero, b_infinite, b_nan;
  wire [E-1:0] a_exponent, b_exponent;
  wire [F:0]   a_significand, b_significand;
  fs_float_unpack #(.EXPONENT_WIDTH(E), .FRACTION_WIDTH(F), .SUBNORMALS(SUBNORMALS))
    unpack_a (
      .x(a), .negative(a_negative), .exponent(a_exponent), .significand(a_significand),
      .zero(a_zero), .infinite(a_infinite), .nan(a_nan)
    ),
    unpack_b (
      .x(b), .negative(b_negative), .exponent(b_exponent), .significand(b_significand),
      .zero(b_zero), .infinite(b_infinite), .nan(b_nan)
    );

  // The product's top bit is worth 2, so one less than the bias comes off.
  wire [E+1:0]   exponent = {2'd0, a_exponent} + {2'd0, b_exponent} - {3'd0, {E-2{1'b1}}, 1'b0};
  wire [2*F+1:0] product  = a_significand * b_significand;
  wire           nan      = a_nan || b_nan || (a_infinite && b_zero) || (a_zero && b_infinite);

  wire [2*F+1:0] product_1;
  wire [E+1:0]   exponent_1;
  wire           negative_1, infinite_1, nan_1;
  fs_delay #(.WIDTH(2*F + E + 7), .DEPTH(LATENCY >= 2 ? 1 : 0)) multiplied (
    .clk(clk), .ce(ce),
    .x({product, exponent, a_negative ^ b_negative, a_infinite || b_infinite, nan}),
    .y({product_1, exponent_1, negative_1, infinite_1, nan_1})
  );

  fs_float_pack #(
    .EXPONENT_WIDTH(E), .FRACTION_WIDTH(F), .SUBNORMALS(SUBNORMALS), .WIDTH(2*F + 2),
    .SEARCH(SUBNORMALS != 0 ? 2*F + 2 : 2), .SCALE_WIDTH(E + 2),
    .LATENCY(LATENCY >= 3 ? 2 : LATENCY >= 1 ? 1 : 0)
  ) pack (
    .clk(clk), .ce(ce), .negative(negative_1), .exponent(exponent_1), .magnitude(product_1),
    .infinite(infinite_1), .nan(nan_1), .y(y)
  );
endmodule
