// fs_bsd_butterfly: a radix-2 butterfly on signed-digit floats, from two fused dot-product-adds.
//
//   sum = a + b w,  difference = a - b w
//
// Format:  a, b and the results as in fs_bsd_from_ieee; w as in fs_bsd_twiddle. Results can go
//          straight into another butterfly.
// Latency: 4 enabled clocks if PIPELINED, else none. No reset.
module fs_bsd_butterfly #(
  parameter X         = 10,  // exponent bits
  parameter P         = 24,  // digits in a significand
  parameter PIPELINED = 1
) (
  input  wire                 clk,
  input  wire                 ce,
  input  wire [X+2*P:0]       a_re,
  input  wire [X+2*P:0]       a_im,
  input  wire [X+2*P:0]       b_re,
  input  wire [X+2*P:0]       b_im,
  input  wire [X+(P/2+1)*4:0] w_re,
  input  wire [X+(P/2+1)*4:0] w_im,
  output wire [X+2*P:0]       sum_re,
  output wire [X+2*P:0]       sum_im,
  output wire [X+2*P:0]       difference_re,
  output wire [X+2*P:0]       difference_im
);
  fs_bsd_dot_add #(.X(X), .P(P), .SUBTRACT(1), .PIPELINED(PIPELINED)) real_parts (
    .clk(clk), .ce(ce), .a(a_re), .b0(b_re), .w0(w_re), .b1(b_im), .w1(w_im),
    .sum(sum_re), .difference(difference_re)
  );
  fs_bsd_dot_add #(.X(X), .P(P), .SUBTRACT(0), .PIPELINED(PIPELINED)) imaginary_parts (
    .clk(clk), .ce(ce), .a(a_im), .b0(b_re), .w0(w_im), .b1(b_im), .w1(w_re),
    .sum(sum_im), .difference(difference_im)
  );
endmodule
