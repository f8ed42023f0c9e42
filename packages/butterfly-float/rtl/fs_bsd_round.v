// fs_bsd_round: normalises signed digits and rounds them to P, ties to even, staying in digits.
//
// A result too small for the exponent is zero, and one too large is invalid.
// Format:  digits is {minus, plus}, exponent is that of its top digit; y as in fs_bsd_from_ieee.
// Latency: 2 enabled clocks if PIPELINED, else none
// Model:   bsdArithmetic().round()
module fs_bsd_round #(
  parameter X         = 10,  // exponent bits in y
  parameter P         = 24,
  parameter WIDTH     = 59,  // at least P + 2
  parameter PIPELINED = 1
) (
  input  wire               clk,
  input  wire               ce,
  input  wire               invalid,
  input  wire [X+1:0]       exponent,
  input  wire [2*WIDTH-1:0] digits,
  output wire [X+2*P:0]     y
);
  localparam COUNT = $clog2(WIDTH);
  localparam REST  = WIDTH - 1;
  localparam HALF  = WIDTH - P - 1;  // the position worth half a unit in the last place

  // Leading digits can cancel: 1, -1, -1 is just 1. The true lead is where such a run ends.
  wire [WIDTH-1:0] plus     = digits[WIDTH-1:0] & ~digits[WIDTH +: WIDTH];
  wire [WIDTH-1:0] minus    = digits[WIDTH +: WIDTH] & ~digits[WIDTH-1:0];
  wire [WIDTH-1:0] in_run   = (plus | minus) >> 1;
  wire [WIDTH-1:0] repeated = (plus & (plus << 1)) | (minus & (minus << 1));
  wire [WIDTH-1:0] opposed  = (plus & (minus << 1)) | (minus & (plus << 1));
  wire [WIDTH-1:0] ends     = (plus | minus) & ~((in_run & repeated) | (~in_run & opposed));

  wire [WIDTH-1:0] unused_from_lead, unused_lead;
  wire [COUNT-1:0] zeros;
  wire             above_zero, below_zero;
  fs_leading_one #(.WIDTH(WIDTH), .COUNT_WIDTH(COUNT)) find_lead (
    .x(ends), .from_first(unused_from_lead), .first(unused_lead), .zeros(zeros)
  );
  fs_sd_sign #(.WIDTH(WIDTH)) sign (
    .plus(plus), .minus(minus), .positive(above_zero), .negative(below_zero)
  );

  // From here on the rails are those of the magnitude: a leading 1, then the rest.
  wire [REST-1:0] rest_plus, rest_minus;
  wire [X+1:0]    scale;
  wire            positive, negative, was_invalid;
  fs_delay #(.WIDTH(2*REST + X + 5), .DEPTH(PIPELINED)) normalised (
    .clk(clk), .ce(ce),
    .x({
      (below_zero ? minus[REST-1:0] : plus[REST-1:0]) << zeros,
      (below_zero ? plus[REST-1:0] : minus[REST-1:0]) << zeros,
      exponent - {{X+2-COUNT{1'b0}}, zeros}, above_zero, below_zero, invalid
    }),
    .y({rest_plus, rest_minus, scale, positive, negative, was_invalid})
  );

  // Under a negative rest, 1, 0, 0, -1 becomes 1, 1, 1 and moves up one more place.
  wire [REST-1:0]  from_first, unused_first;
  wire [COUNT-1:0] unused_zeros;
  wire             short, unused_positive;
  fs_leading_one #(.WIDTH(REST), .COUNT_WIDTH(COUNT)) find_rest (
    .x(rest_plus | rest_minus), .from_first(from_first), .first(unused_first), .zeros(unused_zeros)
  );
  fs_sd_sign #(.WIDTH(REST)) rest_sign (
    .plus(rest_plus), .minus(rest_minus), .positive(unused_positive), .negative(short)
  );
  wire [REST-1:0]  ones       = ~(from_first >> 1);
  wire [WIDTH-1:0] word_plus  = short ? {rest_plus | ones, 1'b0} : {1'b1, rest_plus};
  wire [WIDTH-1:0] word_minus = short ? {rest_minus & ~ones, 1'b0} : {1'b0, rest_minus};

  // The tail is signed, so rounding adds -1, 0 or +1.
  wire [P-1:0] kept_plus  = word_plus[WIDTH-1 -: P];
  wire [P-1:0] kept_minus = word_minus[WIDTH-1 -: P];
  wire         odd        = kept_plus[0] | kept_minus[0];
  wire         more, less;
  fs_sd_sign #(.WIDTH(HALF)) tail_sign (
    .plus(word_plus[HALF-1:0]), .minus(word_minus[HALF-1:0]), .positive(more), .negative(less)
  );
  wire up   = word_plus[HALF] && (more || (odd && !less));
  wire down = word_minus[HALF] && (less || (odd && !more));

  // Adding 1 clears a run of low +1s and raises the digit above it; subtracting mirrors that.
  reg [P:0] carries, borrows;
  integer   reach;
  always @* begin
    {carries, borrows} = {kept_plus, 1'b1, kept_minus, 1'b1};
    for (reach = 1; reach <= P; reach = reach * 2) begin
      carries = carries & ~(~carries << reach);
      borrows = borrows & ~(~borrows << reach);
    end
  end
  wire [P-1:0] raised  = up ? carries[P-1:0] : {P{1'b0}};
  wire [P-1:0] lowered = down ? borrows[P-1:0] : {P{1'b0}};
  wire [P-1:0] blank   = ~(kept_plus | kept_minus);
  wire         spills  = up && carries[P];
  wire [P-1:0] rounded_plus  = (kept_plus & ~(raised | lowered)) | (blank & raised) | {spills, {P-1{1'b0}}};
  wire [P-1:0] rounded_minus = (kept_minus & ~(raised | lowered)) | (blank & lowered);

  wire [X+1:0] settled  = scale - {{X+1{1'b0}}, short};
  wire [X+1:0] result   = spills ? settled + {{X+1{1'b0}}, 1'b1} : settled;
  wire         vanishes = !(positive || negative) || $signed(result) <= $signed({3'b111, {X-1{1'b0}}});
  wire         huge     = !vanishes && !result[X+1] && |result[X:X-1];

  fs_delay #(.WIDTH(X + 2*P + 1), .DEPTH(PIPELINED)) rounded (
    .clk(clk), .ce(ce),
    .x({
      was_invalid || huge,
      vanishes ? {1'b1, {X+2*P-1{1'b0}}}
               : {result[X-1:0], negative ? {rounded_plus, rounded_minus} : {rounded_minus, rounded_plus}}
    }),
    .y(y)
  );
  wire unused = &{1'b0, borrows[P]};
endmodule
