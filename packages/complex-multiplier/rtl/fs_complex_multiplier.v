// fs_complex_multiplier: the product of two complex words, pipelined for DSP blocks.
//
//   out = round(in * w / 2^SHIFT)
//
// Overflow: none at the default OUT_WIDTH; a narrower output wraps.
// Latency:  6 enabled clocks. No reset.
// Model:    complexProduct()
module fs_complex_multiplier #(
  parameter IN_WIDTH    = 16,
  parameter W_WIDTH     = 16,
  parameter SHIFT       = 15,  // at least 0
  parameter OUT_WIDTH   = IN_WIDTH + W_WIDTH + 1 - SHIFT,
  parameter ROUNDING    = 0,   // 0 ties to even, 1 ties up, 2 truncate
  parameter MULTIPLIERS = 3    // 3 or 4; the bits are the same
) (
  input  wire                        clk,
  input  wire                        ce,
  input  wire signed [IN_WIDTH-1:0]  in_re,
  input  wire signed [IN_WIDTH-1:0]  in_im,
  input  wire signed [W_WIDTH-1:0]   w_re,
  input  wire signed [W_WIDTH-1:0]   w_im,
  output wire signed [OUT_WIDTH-1:0] out_re,
  output wire signed [OUT_WIDTH-1:0] out_im
);
  // Negating the most negative word takes one more bit, and negating the sum of two takes two.
  localparam EXTRA   = MULTIPLIERS == 3 ? 2 : 1;
  localparam K_WIDTH = W_WIDTH + EXTRA;
  localparam [K_WIDTH-1:0] TWO = 2;  // -a - b = ~a + ~b + 2, in one carry chain

  wire signed [K_WIDTH-1:0] wide_re = {{EXTRA{w_re[W_WIDTH-1]}}, w_re};
  wire signed [K_WIDTH-1:0] wide_im = {{EXTRA{w_im[W_WIDTH-1]}}, w_im};

  reg signed [IN_WIDTH-1:0] re_q, im_q;
  reg signed [K_WIDTH-1:0]  w_re_q, k_re_q, k_im_q;

  always @(posedge clk) if (ce) begin
    re_q   <= in_re;
    im_q   <= in_im;
    w_re_q <= wide_re;
    k_re_q <= MULTIPLIERS == 3 ? ~wide_re + ~wide_im + TWO : -wide_im;
    k_im_q <= MULTIPLIERS == 3 ? wide_im - wide_re : wide_im;
  end

  generate
    if (MULTIPLIERS == 3) begin : g_three
      fs_complex_product3 #(
        .IN_WIDTH(IN_WIDTH), .W_WIDTH(K_WIDTH), .OUT_WIDTH(OUT_WIDTH), .SHIFT(SHIFT),
        .ROUNDING(ROUNDING)
      ) product (
        .clk(clk), .ce(ce), .in_re(re_q), .in_im(im_q),
        .w_re(w_re_q), .k_re(k_re_q), .k_im(k_im_q), .out_re(out_re), .out_im(out_im)
      );
    end else begin : g_four
      fs_complex_product4 #(
        .IN_WIDTH(IN_WIDTH), .W_WIDTH(K_WIDTH), .OUT_WIDTH(OUT_WIDTH), .SHIFT(SHIFT),
        .ROUNDING(ROUNDING)
      ) product (
        .clk(clk), .ce(ce), .in_re(re_q), .in_im(im_q),
        .w_re(w_re_q), .k_re(k_re_q), .k_im(k_im_q), .out_re(out_re), .out_im(out_im)
      );
    end
  endgenerate
endmodule
