// fs_bsd_to_ieee: a signed-digit float as an IEEE-754 word; the one carry chain on a significand.
//
// Exact in the normal range. Above it the result is an infinity, below it a zero, and invalid
// gives the positive quiet NaN.
// Latency: none
// Model:   bsdArithmetic().toIeee()
module fs_bsd_to_ieee #(
  parameter EXPONENT_WIDTH = 8,
  parameter FRACTION_WIDTH = 23
) (
  input  wire [EXPONENT_WIDTH+2*FRACTION_WIDTH+4:0] x,
  output wire [EXPONENT_WIDTH+FRACTION_WIDTH:0]     y
);
  localparam E = EXPONENT_WIDTH;
  localparam F = FRACTION_WIDTH;

  wire         invalid;
  wire [E+1:0] exponent;
  wire [F:0]   plus, minus;
  assign {invalid, exponent, minus, plus} = x;

  // A significand of at least 1 has its sign in its top digit.
  wire         negative = minus[F];
  wire [F-1:0] fraction = (negative ? minus[F-1:0] : plus[F-1:0]) - (negative ? plus[F-1:0] : minus[F-1:0]);
  wire [E+2:0] biased   = {exponent[E+1], exponent} + {4'd0, {E-1{1'b1}}};

  assign y = invalid                           ? {1'b0, {E+1{1'b1}}, {F-1{1'b0}}} :
             biased[E+2] || ~|biased           ? {negative, {E+F{1'b0}}} :
             |biased[E+1:E] || &biased[E-1:0]  ? {negative, {E{1'b1}}, {F{1'b0}}} :
                                                 {negative, biased[E-1:0], fraction};
  wire unused = &{1'b0, plus[F]};
endmodule
