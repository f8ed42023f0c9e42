// fs_window_product: weights a complex sample.
//
//   out = round(in * weight / 2^FRACTION),  0 <= weight <= 2^FRACTION
//
// Overflow: none.
// Latency:  3 enabled clocks from in; weight comes one clock after its sample.
module fs_window_product #(
  parameter WIDTH    = 16,
  parameter FRACTION = 16,
  parameter ROUNDING = 0
) (
  input  wire                    clk,
  input  wire                    ce,
  input  wire        [FRACTION:0] weight,
  input  wire signed [WIDTH-1:0] in_re,
  input  wire signed [WIDTH-1:0] in_im,
  output reg  signed [WIDTH-1:0] out_re,
  output reg  signed [WIDTH-1:0] out_im
);
  localparam PRODUCT_WIDTH = WIDTH + FRACTION + 1;

  reg  signed [WIDTH-1:0]         re_q, im_q;
  reg  signed [PRODUCT_WIDTH-1:0] product_re_q, product_im_q;
  wire signed [WIDTH-1:0]         rounded_re, rounded_im;

  always @(posedge clk)
    if (ce) begin
      {re_q, im_q}     <= {in_re, in_im};
      product_re_q     <= re_q * $signed({1'b0, weight});
      product_im_q     <= im_q * $signed({1'b0, weight});
      {out_re, out_im} <= {rounded_re, rounded_im};
    end

  fs_round #(.IN_WIDTH(PRODUCT_WIDTH), .OUT_WIDTH(WIDTH), .SHIFT(FRACTION), .ROUNDING(ROUNDING))
    round_re (.x(product_re_q), .y(rounded_re));
  fs_round #(.IN_WIDTH(PRODUCT_WIDTH), .OUT_WIDTH(WIDTH), .SHIFT(FRACTION), .ROUNDING(ROUNDING))
    round_im (.x(product_im_q), .y(rounded_im));
endmodule
