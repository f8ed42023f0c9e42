// fs_sd_cordic_unload: a vector of signed digits as a binary sample.
//
//   (re, im) = round(+-xy / 2^SHIFT), xy = {y_minus, y_plus, x_minus, x_plus}
//
// Overflow: wraps if OUT_WIDTH is too narrow.
// Latency:  none
module fs_sd_cordic_unload #(
  parameter WIDTH     = 10,
  parameter OUT_WIDTH = 10,
  parameter SHIFT     = 0,
  parameter ROUNDING  = 0,  // 0 ties to even, 1 ties up, 2 truncate
  parameter GROUP     = 4   // of fs_sd_to_binary
) (
  input  wire        [4*WIDTH-1:0]   xy,
  input  wire                        negate,
  output wire signed [OUT_WIDTH-1:0] re,
  output wire signed [OUT_WIDTH-1:0] im
);
  wire [2*OUT_WIDTH-1:0] sample;

  genvar part;
  generate
    for (part = 0; part < 2; part = part + 1) begin : g_part
      wire [WIDTH-1:0] plus  = xy[2*part*WIDTH +: WIDTH];
      wire [WIDTH-1:0] minus = xy[(2*part+1)*WIDTH +: WIDTH];
      wire [WIDTH:0]   binary;

      fs_sd_to_binary #(.WIDTH(WIDTH), .GROUP(GROUP)) convert (
        .plus(negate ? minus : plus), .minus(negate ? plus : minus), .y(binary)
      );
      fs_round #(
        .IN_WIDTH(WIDTH+1), .OUT_WIDTH(OUT_WIDTH), .SHIFT(SHIFT), .ROUNDING(ROUNDING)
      ) round (.x(binary), .y(sample[part*OUT_WIDTH +: OUT_WIDTH]));
    end
  endgenerate
  assign {im, re} = sample;
endmodule
