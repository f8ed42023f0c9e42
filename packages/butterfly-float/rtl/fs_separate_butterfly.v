// fs_separate_butterfly: a radix-2 butterfly of four IEEE-754 multipliers and six adders.
//
//   sum = a + b w,  difference = a - b w,  rounded after every operation
//
// Subnormals are zeros.
// Latency: 11 enabled clocks if PIPELINED, else none. No reset.
module fs_separate_butterfly #(
  parameter EXPONENT_WIDTH = 8,
  parameter FRACTION_WIDTH = 23,
  parameter PIPELINED      = 1
) (
  input  wire                                   clk,
  input  wire                                   ce,
  input  wire [EXPONENT_WIDTH+FRACTION_WIDTH:0] a_re,
  input  wire [EXPONENT_WIDTH+FRACTION_WIDTH:0] a_im,
  input  wire [EXPONENT_WIDTH+FRACTION_WIDTH:0] b_re,
  input  wire [EXPONENT_WIDTH+FRACTION_WIDTH:0] b_im,
  input  wire [EXPONENT_WIDTH+FRACTION_WIDTH:0] w_re,
  input  wire [EXPONENT_WIDTH+FRACTION_WIDTH:0] w_im,
  output wire [EXPONENT_WIDTH+FRACTION_WIDTH:0] sum_re,
  output wire [EXPONENT_WIDTH+FRACTION_WIDTH:0] sum_im,
  output wire [EXPONENT_WIDTH+FRACTION_WIDTH:0] difference_re,
  output wire [EXPONENT_WIDTH+FRACTION_WIDTH:0] difference_im
);
  localparam E   = EXPONENT_WIDTH;
  localparam F   = FRACTION_WIDTH;
  localparam TOP = E + F;

  wire [TOP:0] re_by_re, im_by_im, re_by_im, im_by_re, turned_re, turned_im;

  fs_float_multiply #(.EXPONENT_WIDTH(E), .FRACTION_WIDTH(F), .SUBNORMALS(0), .LATENCY(3*PIPELINED))
    multiply0 (.clk(clk), .ce(ce), .a(b_re), .b(w_re), .y(re_by_re)),
    multiply1 (.clk(clk), .ce(ce), .a(b_im), .b(w_im), .y(im_by_im)),
    multiply2 (.clk(clk), .ce(ce), .a(b_re), .b(w_im), .y(re_by_im)),
    multiply3 (.clk(clk), .ce(ce), .a(b_im), .b(w_re), .y(im_by_re));
  fs_float_add #(.EXPONENT_WIDTH(E), .FRACTION_WIDTH(F), .SUBNORMALS(0), .LATENCY(4*PIPELINED))
    add_re (.clk(clk), .ce(ce), .a(re_by_re), .b({~im_by_im[TOP], im_by_im[TOP-1:0]}), .y(turned_re)),
    add_im (.clk(clk), .ce(ce), .a(re_by_im), .b(im_by_re), .y(turned_im));

  fs_float_sum_difference #(
    .EXPONENT_WIDTH(E), .FRACTION_WIDTH(F), .WAIT(7*PIPELINED), .LATENCY(4*PIPELINED)
  ) finish (
    .clk(clk), .ce(ce), .a({a_im, a_re}), .b({turned_im, turned_re}),
    .results({difference_im, difference_re, sum_im, sum_re})
  );
endmodule
