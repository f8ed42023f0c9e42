// fs_lane_butterfly: a radix-2 butterfly across two lanes, which can first turn b by -j.
//
//   sum = a + b', difference = a - b', where b' = turn ? -j b : b
//
// Every result is written as a subtraction from a. That keeps a on the carry chain's own input,
// so that on 6-input LUTs the turn costs nothing.
//
// Overflow: none; the results have one bit more.
// Latency:  1 enabled clock. No reset.
module fs_lane_butterfly #(
  parameter WIDTH = 16
) (
  input  wire                    clk,
  input  wire                    ce,
  input  wire                    turn,
  input  wire signed [WIDTH-1:0] a_re,
  input  wire signed [WIDTH-1:0] a_im,
  input  wire signed [WIDTH-1:0] b_re,
  input  wire signed [WIDTH-1:0] b_im,
  output wire signed [WIDTH:0]   sum_re,
  output wire signed [WIDTH:0]   sum_im,
  output wire signed [WIDTH:0]   difference_re,
  output wire signed [WIDTH:0]   difference_im
);
  // x + y = x - ~y - 1. The extra low bit carries that borrow.
  function [WIDTH+1:0] combine(input [WIDTH-1:0] x, input [WIDTH-1:0] y, input add);
    combine = {x[WIDTH-1], x, 1'b0} - ({y[WIDTH-1], y, 1'b0} ^ {WIDTH+2{add}});
  endfunction

  wire [WIDTH-1:0] for_re = turn ? b_im : b_re;
  wire [WIDTH-1:0] for_im = turn ? b_re : b_im;
  reg  [WIDTH+1:0] sum_re_q, sum_im_q, difference_re_q, difference_im_q;

  always @(posedge clk)
    if (ce) begin
      sum_re_q        <= combine(a_re, for_re, 1'b1);
      sum_im_q        <= combine(a_im, for_im, !turn);
      difference_re_q <= combine(a_re, for_re, 1'b0);
      difference_im_q <= combine(a_im, for_im, turn);
    end

  assign sum_re        = sum_re_q[WIDTH+1:1];
  assign sum_im        = sum_im_q[WIDTH+1:1];
  assign difference_re = difference_re_q[WIDTH+1:1];
  assign difference_im = difference_im_q[WIDTH+1:1];
  wire unused = &{1'b0, sum_re_q[0], sum_im_q[0], difference_re_q[0], difference_im_q[0]};
endmodule
