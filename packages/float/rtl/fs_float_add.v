// fs_float_add: IEEE-754 addition, ties to even. To subtract, invert the sign bit of b.
//
//   y = round(a + b)
//
// Zeros, subnormals, infinities and NaN are as in fs_float_unpack and fs_float_pack.
// Latency: LATENCY enabled clocks. No reset; the caller tracks validity.
// Model:   addFloats()
module fs_float_add #(
  parameter EXPONENT_WIDTH = 8,
  parameter FRACTION_WIDTH = 23,
  parameter SUBNORMALS     = 1,
  parameter LATENCY        = 4   // 0 to 4; at 4 there is a register after align, add, normalise and round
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

  wire swap     = b[E+F-1:0] > a[E+F-1:0];
  wire opposite = a_negative ^ b_negative;
  wire nan      = a_nan || b_nan || (a_infinite && b_infinite && opposite);

  // Three more bits (guard, round and sticky) are enough to round as the exact sum would.
  wire [F+3:0] lesser;
  fs_sticky_shift #(.WIDTH(F + 4), .SHIFT_WIDTH(E)) align (
    .x({swap ? a_significand : b_significand, 3'd0}),
    .shift(swap ? b_exponent - a_exponent : a_exponent - b_exponent), .y(lesser)
  );

  wire [F:0]   greater_1;
  wire [F+3:0] lesser_1;
  wire [E+2:0] side_1;
  wire         opposite_1;
  fs_delay #(.WIDTH(2*F + E + 9), .DEPTH(LATENCY >= 3 ? 1 : 0)) aligned (
    .clk(clk), .ce(ce),
    .x({
      lesser, opposite,
      swap ? {b_significand, b_exponent, b_negative} : {a_significand, a_exponent, a_negative},
      a_infinite || b_infinite, nan
    }),
    .y({lesser_1, opposite_1, greater_1, side_1})
  );
  wire [F+4:0] sum =
    {1'b0, greater_1, 3'd0} + ({1'b0, lesser_1} ^ {F+5{opposite_1}}) + {{F+4{1'b0}}, opposite_1};

  wire [F+4:0] sum_2;
  wire [E-1:0] exponent_2;
  wire         opposite_2, negative_2, infinite_2, nan_2;
  fs_delay #(.WIDTH(F + E + 9), .DEPTH(LATENCY >= 2 ? 1 : 0)) added (
    .clk(clk), .ce(ce), .x({sum, opposite_1, side_1}),
    .y({sum_2, opposite_2, exponent_2, negative_2, infinite_2, nan_2})
  );

  // Operands that cancel give +0.
  fs_float_pack #(
    .EXPONENT_WIDTH(E), .FRACTION_WIDTH(F), .SUBNORMALS(SUBNORMALS), .WIDTH(F + 5),
    .SCALE_WIDTH(E + 2), .LATENCY(LATENCY >= 4 ? 2 : LATENCY >= 1 ? 1 : 0)
  ) pack (
    .clk(clk), .ce(ce), .negative(negative_2 && (!opposite_2 || |sum_2)),
    .exponent({2'd0, exponent_2} + {{E+1{1'b0}}, 1'b1}), .magnitude(sum_2),
    .infinite(infinite_2), .nan(nan_2), .y(y)
  );
  wire unused = &{1'b0, a_zero, b_zero};
endmodule
