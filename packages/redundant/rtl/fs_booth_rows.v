// fs_booth_rows: the partial products of a radix-4 Booth multiplication.
//
//   the sum of the rows = +-x * w, modulo 2^WIDTH
//
// There is a row for each digit of w, and one more. No row is sign-extended: each has its sign
// inverted, and a constant spread over the rows makes up for it. The 1 that completes a negation
// sits in the free low end of the next row.
// Latency: none
// Model:   boothRows()
module fs_booth_rows #(
  parameter X_WIDTH = 16,
  parameter W_WIDTH = 12,
  parameter WIDTH   = 28,  // bits in a row
  parameter NEGATE  = 0
) (
  input  wire signed [X_WIDTH-1:0]             x,
  input  wire signed [W_WIDTH-1:0]             w,
  output reg         [(W_WIDTH+3)/2*WIDTH-1:0] rows  // row 0 lowest
);
  localparam DIGITS = (W_WIDTH + 1) / 2;
  localparam WIDE   = WIDTH + X_WIDTH + 2*DIGITS + 3;

  wire [DIGITS-1:0] one, two, negative;
  fs_booth_recode #(.WIDTH(W_WIDTH)) recode (.w(w), .one(one), .two(two), .negative(negative));
  wire [DIGITS-1:0] invert = NEGATE != 0 ? (one | two) & ~negative : negative;

  reg [X_WIDTH:0] multiple;
  reg [WIDE-1:0]  row;
  integer         j;

  always @* begin
    row = {WIDE{1'b0}};
    for (j = 0; j < DIGITS; j = j + 1) begin
      multiple = ({X_WIDTH+1{one[j]}} & {x[X_WIDTH-1], x}) | ({X_WIDTH+1{two[j]}} & {x, 1'b0});
      multiple = multiple ^ {X_WIDTH+1{invert[j]}};
      row[2*j +: X_WIDTH+3] = j == 0
        ? {~multiple[X_WIDTH], multiple[X_WIDTH], multiple}
        : {2'b01, ~multiple[X_WIDTH], multiple[X_WIDTH-1:0]};
      rows[j*WIDTH +: WIDTH] = row[WIDTH-1:0];
      row      = {WIDE{1'b0}};
      row[2*j] = invert[j];
    end
    row = row | ({WIDE{1'b1}} << (X_WIDTH + 2*DIGITS));
    rows[DIGITS*WIDTH +: WIDTH] = row[WIDTH-1:0];
  end
  wire unused = &{1'b0, row};
endmodule
