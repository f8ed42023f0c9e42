// fs_bsd_twiddle: an IEEE-754 word in the Booth-coded form in which twiddle parts are stored.
//
// Format:  {invalid, exponent, codes}, the first two as in fs_bsd_from_ieee. Each radix-4 digit
//          has four bits, digit 0 lowest: 0001 is +1, 0011 is -1, 0100 is +2 and 1100 is -2.
//          A negative number has its sign folded into the digits.
// Latency: none
// Model:   bsdArithmetic().twiddle()
module fs_bsd_twiddle #(
  parameter EXPONENT_WIDTH = 8,
  parameter FRACTION_WIDTH = 23
) (
  input  wire [EXPONENT_WIDTH+FRACTION_WIDTH:0]             x,
  output reg  [EXPONENT_WIDTH+(FRACTION_WIDTH+3)/2*4+2:0]   y
);
  localparam P      = FRACTION_WIDTH + 1;
  localparam DIGITS = P / 2 + 1;

  wire [EXPONENT_WIDTH+2:0] head;
  wire [P-1:0]              plus, minus;
  wire [DIGITS-1:0]         one, two, negative;

  fs_bsd_from_ieee #(.EXPONENT_WIDTH(EXPONENT_WIDTH), .FRACTION_WIDTH(FRACTION_WIDTH)) unpack (
    .x(x), .y({head, minus, plus})
  );
  fs_booth_recode #(.WIDTH(P + 1)) recode (
    .w({1'b0, plus | minus}), .one(one), .two(two), .negative(negative)
  );
  wire [DIGITS-1:0] sign = negative ^ {DIGITS{minus[P-1]}};

  integer j;
  always @* begin
    y[4*DIGITS +: EXPONENT_WIDTH+3] = head;
    for (j = 0; j < DIGITS; j = j + 1) y[4*j +: 4] = {two[j] & sign[j], two[j], one[j] & sign[j], one[j]};
  end
endmodule
