// fs_eleven_twiddles: turns a sample by W64^k, k = 0 to 31, from eleven stored constants.
//
//   w   = round(W64^(k mod 8) * W64^(8 floor(k / 8))), with 1.0 = 16384, ties up
//   out = round(in * w / 2^(14 + SHIFT))
//
// Overflow: the caller leaves room.
// Latency:  2 enabled clocks from in, and 3 from exponent.
module fs_eleven_twiddles #(
  parameter IN_WIDTH  = 17,
  parameter OUT_WIDTH = 17,
  parameter SHIFT     = 1,
  parameter ROUNDING  = 1    // as fs_round's
) (
  input  wire                        clk,
  input  wire                        ce,
  input  wire [5:0]                  exponent,
  input  wire signed [IN_WIDTH-1:0]  in_re,
  input  wire signed [IN_WIDTH-1:0]  in_im,
  output reg  signed [OUT_WIDTH-1:0] out_re,
  output reg  signed [OUT_WIDTH-1:0] out_im
);
  localparam WIDE = IN_WIDTH + 16;

  reg signed [15:0] fine_re, fine_im, coarse_re, coarse_im;
  always @* begin
    case (exponent[2:0])
      3'd0: {fine_re, fine_im} = {16'sd16384, 16'sd0};
      3'd1: {fine_re, fine_im} = {16'sd16305, -16'sd1606};
      3'd2: {fine_re, fine_im} = {16'sd16069, -16'sd3196};
      3'd3: {fine_re, fine_im} = {16'sd15679, -16'sd4756};
      3'd4: {fine_re, fine_im} = {16'sd15137, -16'sd6270};
      3'd5: {fine_re, fine_im} = {16'sd14449, -16'sd7723};
      3'd6: {fine_re, fine_im} = {16'sd13623, -16'sd9102};
      3'd7: {fine_re, fine_im} = {16'sd12665, -16'sd10394};
    endcase
    case (exponent[4:3])
      2'd0: {coarse_re, coarse_im} = {16'sd16384, 16'sd0};
      2'd1: {coarse_re, coarse_im} = {16'sd11585, -16'sd11585};
      2'd2: {coarse_re, coarse_im} = {16'sd0, -16'sd16384};
      2'd3: {coarse_re, coarse_im} = {-16'sd11585, -16'sd11585};
    endcase
  end

  wire signed [29:0] made_re = fine_re * coarse_re - fine_im * coarse_im + 30'sd8192;
  wire signed [29:0] made_im = fine_re * coarse_im + fine_im * coarse_re + 30'sd8192;

  reg signed [15:0]     w_re_q, w_im_q;
  reg signed [WIDE-1:0] re_re_q, im_im_q, re_im_q, im_re_q;

  wire [OUT_WIDTH-1:0] next_re, next_im;
  fs_round #(.IN_WIDTH(WIDE), .OUT_WIDTH(OUT_WIDTH), .SHIFT(14 + SHIFT), .ROUNDING(ROUNDING))
    round_re (.x(re_re_q - im_im_q), .y(next_re)),
    round_im (.x(re_im_q + im_re_q), .y(next_im));

  always @(posedge clk)
    if (ce) begin
      {w_re_q, w_im_q} <= {made_re[29:14], made_im[29:14]};
      re_re_q          <= in_re * w_re_q;
      im_im_q          <= in_im * w_im_q;
      re_im_q          <= in_re * w_im_q;
      im_re_q          <= in_im * w_re_q;
      {out_re, out_im} <= {next_re, next_im};
    end

  wire unused = &{1'b0, exponent[5], made_re[13:0], made_im[13:0]};
endmodule
