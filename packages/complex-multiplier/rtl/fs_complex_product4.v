// fs_complex_product4: a complex product from four real multipliers and prepared coefficients.
//
//   out_re = round((in_re * w_re + in_im * k_re) / 2^SHIFT),  k_re = -w_im
//   out_im = round((in_im * w_re + in_re * k_im) / 2^SHIFT),  k_im =  w_im
//
// The subtraction is in a coefficient, so each output is a cascade of two DSP blocks.
//
// Overflow: the outputs wrap if OUT_WIDTH is too narrow.
// Latency:  5 enabled clocks. No reset.
// Model:    complexProduct()
module fs_complex_product4 #(
  parameter IN_WIDTH  = 18,
  parameter W_WIDTH   = 17,
  parameter OUT_WIDTH = 18,
  parameter SHIFT     = 15,  // at least 0
  parameter ROUNDING  = 0    // 0 ties to even, 1 ties up, 2 truncate
) (
  input  wire                        clk,
  input  wire                        ce,
  input  wire signed [IN_WIDTH-1:0]  in_re,
  input  wire signed [IN_WIDTH-1:0]  in_im,
  input  wire signed [W_WIDTH-1:0]   w_re,
  input  wire signed [W_WIDTH-1:0]   k_re,
  input  wire signed [W_WIDTH-1:0]   k_im,
  output wire signed [OUT_WIDTH-1:0] out_re,
  output wire signed [OUT_WIDTH-1:0] out_im
);
  localparam TOTAL = OUT_WIDTH + SHIFT;
  localparam [TOTAL-1:0] HALF = {{TOTAL-1{1'b0}}, ROUNDING != 2} << SHIFT >> 1;

  reg signed [IN_WIDTH-1:0] re_q, re_qq, im_q, im_qq;
  reg signed [W_WIDTH-1:0]  w_re_q, k_re_q, k_re_qq, k_im_q, k_im_qq;

  always @(posedge clk) if (ce) begin
    w_re_q <= w_re;
    {re_q,  im_q,  k_re_q,  k_im_q}  <= {in_re, in_im, k_re, k_im};
    {re_qq, im_qq, k_re_qq, k_im_qq} <= {re_q, im_q, k_re_q, k_im_q};
  end

  wire signed [TOTAL-1:0] first_re, first_im, total_re, total_im;

  fs_multiply_add #(.X_WIDTH(IN_WIDTH), .W_WIDTH(W_WIDTH), .TOTAL_WIDTH(TOTAL))
    direct_re (.clk(clk), .ce(ce), .x(re_q),  .w(w_re_q),  .addend(HALF),     .total(first_re)),
    direct_im (.clk(clk), .ce(ce), .x(im_q),  .w(w_re_q),  .addend(HALF),     .total(first_im)),
    cross_re  (.clk(clk), .ce(ce), .x(im_qq), .w(k_re_qq), .addend(first_re), .total(total_re)),
    cross_im  (.clk(clk), .ce(ce), .x(re_qq), .w(k_im_qq), .addend(first_im), .total(total_im));

  fs_product_round #(.OUT_WIDTH(OUT_WIDTH), .SHIFT(SHIFT), .TIES_TO_EVEN(ROUNDING == 0))
    round_re (.clk(clk), .ce(ce), .x(total_re), .y(out_re)),
    round_im (.clk(clk), .ce(ce), .x(total_im), .y(out_im));
endmodule
