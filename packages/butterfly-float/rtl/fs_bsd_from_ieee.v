// fs_bsd_from_ieee: an IEEE-754 word as a signed-digit float.
//
// Format:  {invalid, exponent, minus, plus}. The significand is plus - minus, FRACTION_WIDTH + 1
//          digits in +-[1, 2). The exponent is unbiased and two bits wider than IEEE's; its most
//          negative value marks a zero. Subnormals become zero; infinities and NaN, invalid.
// Latency: none
// Model:   bsdArithmetic().fromIeee()
module fs_bsd_from_ieee #(
  parameter EXPONENT_WIDTH = 8,
  parameter FRACTION_WIDTH = 23
) (
  input  wire [EXPONENT_WIDTH+FRACTION_WIDTH:0]     x,
  output wire [EXPONENT_WIDTH+2*FRACTION_WIDTH+4:0] y
);
  localparam E = EXPONENT_WIDTH;
  localparam P = FRACTION_WIDTH + 1;

  wire         negative, zero, infinite, nan;
  wire [E-1:0] biased;
  wire [P-1:0] significand;
  fs_float_unpack #(.EXPONENT_WIDTH(E), .FRACTION_WIDTH(P - 1), .SUBNORMALS(0)) unpack (
    .x(x), .negative(negative), .exponent(biased), .significand(significand), .zero(zero),
    .infinite(infinite), .nan(nan)
  );
  wire [E+1:0] exponent = zero ? {1'b1, {E+1{1'b0}}} : {2'd0, biased} - {3'd0, {E-1{1'b1}}};

  assign y = {
    infinite || nan, exponent, negative ? {significand, {P{1'b0}}} : {{P{1'b0}}, significand}
  };
endmodule
