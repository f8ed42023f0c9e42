// fs_complex_product3: a complex product from three real multipliers and prepared coefficients.
//
//   shared = (in_re + in_im) * w_re
//   out_re = round((shared + in_im * k_re) / 2^SHIFT),  k_re = -w_re - w_im
//   out_im = round((shared + in_re * k_im) / 2^SHIFT),  k_im =  w_im - w_re
//
// The subtractions are in the coefficients, so every adder and register here but the last fits
// inside the three DSP blocks.
//
// Overflow: the outputs wrap if OUT_WIDTH is too narrow.
// Latency:  5 enabled clocks. No reset.
// Model:    complexProduct()
module fs_complex_product3 #(
  parameter IN_WIDTH  = 18,
  parameter SUM_WIDTH = IN_WIDTH + 1,  // IN_WIDTH will do if in_re + in_im fits it
  parameter W_WIDTH   = 17,
  parameter OUT_WIDTH = 18,
  parameter SHIFT     = 15,            // at least 0
  parameter ROUNDING  = 0              // 0 ties to even, 1 ties up, 2 truncate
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

  reg signed [SUM_WIDTH-1:0] sum_q;
  reg signed [IN_WIDTH-1:0]  re_q, re_qq, im_q, im_qq;
  reg signed [W_WIDTH-1:0]   w_re_q, k_re_q, k_re_qq, k_im_q, k_im_qq;

  always @(posedge clk) if (ce) begin
    sum_q  <= in_re + in_im;
    w_re_q <= w_re;
    {re_q,  im_q,  k_re_q,  k_im_q}  <= {in_re, in_im, k_re, k_im};
    {re_qq, im_qq, k_re_qq, k_im_qq} <= {re_q, im_q, k_re_q, k_im_q};
  end

  wire signed [TOTAL-1:0] shared, total_re, total_im;

  fs_multiply_add #(.X_WIDTH(SUM_WIDTH), .W_WIDTH(W_WIDTH), .TOTAL_WIDTH(TOTAL)) multiply_sum (
    .clk(clk), .ce(ce), .x(sum_q), .w(w_re_q), .addend(HALF), .total(shared)
  );
  fs_multiply_add #(.X_WIDTH(IN_WIDTH), .W_WIDTH(W_WIDTH), .TOTAL_WIDTH(TOTAL)) multiply_im (
    .clk(clk), .ce(ce), .x(im_qq), .w(k_re_qq), .addend(shared), .total(total_re)
  );
  fs_multiply_add #(.X_WIDTH(IN_WIDTH), .W_WIDTH(W_WIDTH), .TOTAL_WIDTH(TOTAL)) multiply_re (
    .clk(clk), .ce(ce), .x(re_qq), .w(k_im_qq), .addend(shared), .total(total_im)
  );

  fs_product_round #(.OUT_WIDTH(OUT_WIDTH), .SHIFT(SHIFT), .TIES_TO_EVEN(ROUNDING == 0))
    round_re (.clk(clk), .ce(ce), .x(total_re), .y(out_re)),
    round_im (.clk(clk), .ce(ce), .x(total_im), .y(out_im));
endmodule
