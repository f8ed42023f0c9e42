// fs_half_rate_product: an exact complex product from two real multipliers, each used twice.
//
//   out = in * w
//
// The inputs hold for the clock of `start` and the next.
// w has two bits above its point, and |w| is about 1.
//
// Latency: 4 enabled clocks from `start`; the product is there for that one clock.
module fs_half_rate_product #(
  parameter IN_WIDTH  = 16,
  parameter W_WIDTH   = 16,
  parameter OUT_WIDTH = IN_WIDTH + W_WIDTH - 1
) (
  input  wire                        clk,
  input  wire                        ce,
  input  wire                        start,
  input  wire signed [IN_WIDTH-1:0]  in_re,
  input  wire signed [IN_WIDTH-1:0]  in_im,
  input  wire signed [W_WIDTH-1:0]   w_re,
  input  wire signed [W_WIDTH-1:0]   w_im,
  output reg  signed [OUT_WIDTH-1:0] out_re,
  output reg  signed [OUT_WIDTH-1:0] out_im
);
  reg signed [IN_WIDTH-1:0]  re_q, im_q;
  reg signed [W_WIDTH-1:0]   for_re_q, for_im_q;
  reg signed [OUT_WIDTH-1:0] first_q, second_q;
  reg [1:0]                  real_part_q;

  wire subtract = real_part_q[1];

  always @(posedge clk)
    if (ce) begin
      {re_q, im_q}         <= {in_re, in_im};
      {for_re_q, for_im_q} <= start ? {w_re, w_im} : {w_im, w_re};
      real_part_q          <= {real_part_q[0], start};
      first_q              <= re_q * for_re_q;
      second_q             <= im_q * for_im_q;
      // The real part passes through out_im on its way.
      out_im               <= first_q + (second_q ^ {OUT_WIDTH{subtract}})
                                      + {{OUT_WIDTH-1{1'b0}}, subtract};
      out_re               <= out_im;
    end
endmodule
