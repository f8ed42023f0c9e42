// fs_fused_butterfly: fs_bsd_butterfly between converters from and to IEEE-754.
//
//   sum = a + b w,  difference = a - b w
//
// Subnormals are zeros. A part that reads an infinity or a NaN is NaN; overflow gives an infinity.
// Latency: 6 enabled clocks if PIPELINED, else none. No reset.
module fs_fused_butterfly #(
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
  localparam E     = EXPONENT_WIDTH;
  localparam F     = FRACTION_WIDTH;
  localparam IEEE  = E + F + 1;
  localparam BSD   = E + 2*F + 5;
  localparam CODED = E + (F + 3) / 2 * 4 + 3;

  wire [4*IEEE-1:0]  operands = {b_im, b_re, a_im, a_re};
  wire [4*BSD-1:0]   digits, digits_q, results;
  wire [2*CODED-1:0] codes, codes_q;
  wire [4*IEEE-1:0]  words;

  genvar n;
  generate
    for (n = 0; n < 4; n = n + 1) begin : g_part
      fs_bsd_from_ieee #(.EXPONENT_WIDTH(E), .FRACTION_WIDTH(F)) enter (
        .x(operands[n*IEEE +: IEEE]), .y(digits[n*BSD +: BSD])
      );
      fs_bsd_to_ieee #(.EXPONENT_WIDTH(E), .FRACTION_WIDTH(F)) leave (
        .x(results[n*BSD +: BSD]), .y(words[n*IEEE +: IEEE])
      );
    end
  endgenerate
  fs_bsd_twiddle #(.EXPONENT_WIDTH(E), .FRACTION_WIDTH(F))
    recode_re (.x(w_re), .y(codes[0 +: CODED])),
    recode_im (.x(w_im), .y(codes[CODED +: CODED]));

  fs_delay #(.WIDTH(4*BSD + 2*CODED), .DEPTH(PIPELINED)) entered (
    .clk(clk), .ce(ce), .x({codes, digits}), .y({codes_q, digits_q})
  );
  fs_bsd_butterfly #(.X(E + 2), .P(F + 1), .PIPELINED(PIPELINED)) butterfly (
    .clk(clk), .ce(ce),
    .a_re(digits_q[0 +: BSD]), .a_im(digits_q[BSD +: BSD]),
    .b_re(digits_q[2*BSD +: BSD]), .b_im(digits_q[3*BSD +: BSD]),
    .w_re(codes_q[0 +: CODED]), .w_im(codes_q[CODED +: CODED]),
    .sum_re(results[0 +: BSD]), .sum_im(results[BSD +: BSD]),
    .difference_re(results[2*BSD +: BSD]), .difference_im(results[3*BSD +: BSD])
  );
  fs_delay #(.WIDTH(4*IEEE), .DEPTH(PIPELINED)) left (
    .clk(clk), .ce(ce), .x(words), .y({difference_im, difference_re, sum_im, sum_re})
  );
endmodule
