// fs_bsd_dot_add: the fused dot-product-add, for both of its signs, each rounded once.
//
//   sum = a + (b0 w0 +- b1 w1),  difference = a - (b0 w0 +- b1 w1)
//
// The two share their products and first addition. The products are truncated, so a result is
// not always the correctly rounded one.
// Format:  a, b and the results as in fs_bsd_from_ieee; w as in fs_bsd_twiddle.
// Latency: 4 enabled clocks if PIPELINED, else none. No reset.
// Model:   bsdArithmetic().dotAdd()
module fs_bsd_dot_add #(
  parameter X         = 10,  // exponent bits; at least 3 more than log2 P
  parameter P         = 24,  // digits in a significand; at least 5
  parameter SUBTRACT  = 0,
  parameter PIPELINED = 1
) (
  input  wire                 clk,
  input  wire                 ce,
  input  wire [X+2*P:0]       a,
  input  wire [X+2*P:0]       b0,
  input  wire [X+(P/2+1)*4:0] w0,
  input  wire [X+2*P:0]       b1,
  input  wire [X+(P/2+1)*4:0] w1,
  output wire [X+2*P:0]       sum,
  output wire [X+2*P:0]       difference
);
  // All the rows together lose less than a unit in the last place.
  localparam LOW     = P - 1 - $clog2(P / 2 + 1);
  localparam WIDTH   = 2*P + 3 - LOW;
  localparam PRODUCT = X + 2*WIDTH + 2;
  localparam TOTAL   = WIDTH + P + 3;

  wire [PRODUCT-1:0] x, y, x_1, y_1;
  wire [X+2*P:0]     a_1;
  fs_bsd_multiply #(.X(X), .P(P), .LOW(LOW))
    multiply0 (.b(b0), .w(w0), .product(x)),
    multiply1 (.b(b1), .w(w1), .product(y));
  fs_delay #(.WIDTH(2*PRODUCT + X + 2*P + 1), .DEPTH(PIPELINED)) multiplied (
    .clk(clk), .ce(ce), .x({x, y, a}), .y({x_1, y_1, a_1})
  );

  wire [2*TOTAL-1:0] added, subtracted, added_2, subtracted_2;
  wire [X+1:0]       exponent, exponent_2;
  wire               invalid, invalid_2;
  fs_bsd_three_add #(.X(X), .P(P), .WIDTH(WIDTH), .SUBTRACT(SUBTRACT)) add (
    .x(x_1), .y(y_1), .a(a_1), .invalid(invalid), .exponent(exponent), .sum(added),
    .difference(subtracted)
  );
  fs_delay #(.WIDTH(4*TOTAL + X + 3), .DEPTH(PIPELINED)) summed (
    .clk(clk), .ce(ce), .x({invalid, exponent, added, subtracted}),
    .y({invalid_2, exponent_2, added_2, subtracted_2})
  );

  fs_bsd_round #(.X(X), .P(P), .WIDTH(TOTAL), .PIPELINED(PIPELINED))
    round_sum (
      .clk(clk), .ce(ce), .invalid(invalid_2), .exponent(exponent_2), .digits(added_2), .y(sum)
    ),
    round_difference (
      .clk(clk), .ce(ce), .invalid(invalid_2), .exponent(exponent_2), .digits(subtracted_2),
      .y(difference)
    );
endmodule
