// fs_sdf_normalize: halve a sample that has outgrown its mantissa, and raise its exponent.
//
// Overflow: none. The one value that would round out of range is rounded down.
// Latency:  1 enabled clock
module fs_sdf_normalize #(
  parameter WIDTH     = 13,  // bits out; one more comes in
  parameter EXP_WIDTH = 4,
  parameter ROUNDING  = 0    // as in fs_round
) (
  input  wire                    clk,
  input  wire                    ce,
  input  wire signed [WIDTH:0]   in_re,
  input  wire signed [WIDTH:0]   in_im,
  input  wire [EXP_WIDTH-1:0]    in_exponent,
  output reg  signed [WIDTH-1:0] out_re,
  output reg  signed [WIDTH-1:0] out_im,
  output reg  [EXP_WIDTH-1:0]    out_exponent
);
  localparam [WIDTH:0] LARGEST = {1'b0, {WIDTH{1'b1}}};

  wire [WIDTH-1:0] half_re, half_im;
  fs_round #(.IN_WIDTH(WIDTH + 1), .OUT_WIDTH(WIDTH), .SHIFT(1), .ROUNDING(ROUNDING))
    round_re (.x({in_re[WIDTH:1], in_re[0] && in_re != LARGEST}), .y(half_re)),
    round_im (.x({in_im[WIDTH:1], in_im[0] && in_im != LARGEST}), .y(half_im));

  wire outgrown = in_re[WIDTH] != in_re[WIDTH-1] || in_im[WIDTH] != in_im[WIDTH-1];
  always @(posedge clk)
    if (ce)
      {out_exponent, out_im, out_re} <= outgrown
        ? {in_exponent + 1'b1, half_im, half_re}
        : {in_exponent, in_im[WIDTH-1:0], in_re[WIDTH-1:0]};
endmodule
