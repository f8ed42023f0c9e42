// fs_saturate: clamp a signed word to a narrower one, or sign-extend it to a wider one.
//
// Latency: none
// Model:   saturate()
module fs_saturate #(
  parameter IN_WIDTH  = 18,
  parameter OUT_WIDTH = 16   // at least 2
) (
  input  wire signed [IN_WIDTH-1:0]  x,
  output wire signed [OUT_WIDTH-1:0] y,
  output wire                        overflow
);
  wire sign = x[IN_WIDTH-1];
  wire [IN_WIDTH+OUT_WIDTH-1:0] wide = {{OUT_WIDTH{sign}}, x};

  assign overflow = wide[IN_WIDTH+OUT_WIDTH-1:OUT_WIDTH-1] != {IN_WIDTH+1{sign}};
  assign y = {sign, overflow ? {OUT_WIDTH-1{~sign}} : wide[OUT_WIDTH-2:0]};
endmodule
