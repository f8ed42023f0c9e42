// fs_real_join: joins the sum of a mirrored pair of bins with their turned difference.
//
//   out = round((sum - j turned) / 2^SHIFT)
//
// Overflow: with SATURATE, out is clamped and flagged. Without, the caller leaves room.
// Latency:  2 enabled clocks, or 3 with SATURATE.
module fs_real_join #(
  parameter IN_WIDTH  = 18,
  parameter OUT_WIDTH = 16,
  parameter SHIFT     = 2,
  parameter ROUNDING  = 0,
  parameter SATURATE  = 1
) (
  input  wire                        clk,
  input  wire                        ce,
  input  wire signed [IN_WIDTH-1:0]  sum_re,
  input  wire signed [IN_WIDTH-1:0]  sum_im,
  input  wire signed [IN_WIDTH-1:0]  turned_re,
  input  wire signed [IN_WIDTH-1:0]  turned_im,
  output wire signed [OUT_WIDTH-1:0] out_re,
  output wire signed [OUT_WIDTH-1:0] out_im,
  output wire                        overflow
);
  localparam ROUNDED_WIDTH = SATURATE != 0 ? IN_WIDTH + 1 - SHIFT : OUT_WIDTH;

  reg signed [IN_WIDTH:0] re_q, im_q;
  always @(posedge clk)
    if (ce) begin
      re_q <= sum_re + turned_im;
      im_q <= sum_im - turned_re;
    end

  wire [2*IN_WIDTH+1:0]  joined = {im_q, re_q};
  wire [2*OUT_WIDTH-1:0] clamped;
  wire [1:0]             beyond;

  genvar part;
  generate
    for (part = 0; part < 2; part = part + 1) begin : g_part
      wire [ROUNDED_WIDTH-1:0] rounded;
      reg  [ROUNDED_WIDTH-1:0] rounded_q;
      fs_round #(
        .IN_WIDTH(IN_WIDTH + 1), .OUT_WIDTH(ROUNDED_WIDTH), .SHIFT(SHIFT), .ROUNDING(ROUNDING)
      ) round (.x(joined[part*(IN_WIDTH+1) +: IN_WIDTH+1]), .y(rounded));
      always @(posedge clk) if (ce) rounded_q <= rounded;
      fs_saturate #(.IN_WIDTH(ROUNDED_WIDTH), .OUT_WIDTH(OUT_WIDTH)) clamp (
        .x(rounded_q), .y(clamped[part*OUT_WIDTH +: OUT_WIDTH]), .overflow(beyond[part])
      );
    end
  endgenerate

  fs_delay #(.WIDTH(2*OUT_WIDTH + 1), .DEPTH(SATURATE != 0 ? 1 : 0)) result (
    .clk(clk), .ce(ce), .x({|beyond, clamped}), .y({overflow, out_im, out_re})
  );
endmodule
