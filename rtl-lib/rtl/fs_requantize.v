// fs_requantize: round a complex sample, then saturate it, with a flag.
//
//   out = saturate(round(in / 2^SHIFT))
//
// Overflow: out_flag is in_flag, or set where either part saturates.
// Latency:  1 enabled clock if SHIFT drops bits, and 1 more if OUT_WIDTH < ROUNDED_WIDTH
// Model:    requantizeFrame()
module fs_requantize #(
  parameter IN_WIDTH      = 19,
  parameter ROUNDED_WIDTH = 17,  // holds every rounded value
  parameter OUT_WIDTH     = 16,
  parameter SHIFT         = 2,
  parameter ROUNDING      = 0    // as in fs_round
) (
  input  wire                        clk,
  input  wire                        ce,
  input  wire signed [IN_WIDTH-1:0]  in_re,
  input  wire signed [IN_WIDTH-1:0]  in_im,
  input  wire                        in_flag,
  output wire signed [OUT_WIDTH-1:0] out_re,
  output wire signed [OUT_WIDTH-1:0] out_im,
  output wire                        out_flag
);
  wire [ROUNDED_WIDTH-1:0] rounded_re, rounded_im, held_re, held_im;
  wire                     held_flag;
  fs_round #(.IN_WIDTH(IN_WIDTH), .OUT_WIDTH(ROUNDED_WIDTH), .SHIFT(SHIFT), .ROUNDING(ROUNDING))
    round_re (.x(in_re), .y(rounded_re)),
    round_im (.x(in_im), .y(rounded_im));
  fs_delay #(.WIDTH(2 * ROUNDED_WIDTH + 1), .DEPTH(SHIFT > 0 ? 1 : 0)) rounded (
    .clk(clk), .ce(ce), .x({in_flag, rounded_im, rounded_re}), .y({held_flag, held_im, held_re})
  );

  wire [OUT_WIDTH-1:0] clamped_re, clamped_im;
  wire                 overflow_re, overflow_im;
  fs_saturate #(.IN_WIDTH(ROUNDED_WIDTH), .OUT_WIDTH(OUT_WIDTH))
    clamp_re (.x(held_re), .y(clamped_re), .overflow(overflow_re)),
    clamp_im (.x(held_im), .y(clamped_im), .overflow(overflow_im));
  fs_delay #(.WIDTH(2 * OUT_WIDTH + 1), .DEPTH(OUT_WIDTH < ROUNDED_WIDTH ? 1 : 0)) clamped (
    .clk(clk), .ce(ce), .x({held_flag || overflow_re || overflow_im, clamped_im, clamped_re}),
    .y({out_flag, out_im, out_re})
  );
endmodule
