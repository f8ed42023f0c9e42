// fs_fixed_width_cos: multiply by cos(pi/8) without forming any bit below the result's LSB.
//
//   y = x * (2048 - 128 - 32 + 4) / 2048, within 1 LSB
//
// The majority of the highest dropped column stands in for the carry that is not computed.
//
// Latency: 1 enabled clock. No reset.
// Model:   fixedWidthCos()
module fs_fixed_width_cos #(
  parameter WIDTH = 12  // at least 12
) (
  input  wire                    clk,
  input  wire                    ce,
  input  wire signed [WIDTH-1:0] x,
  output reg  signed [WIDTH-1:0] y
);
  wire [2:0] column   = {~x[3], ~x[5], x[8]};
  wire       majority = (column[0] & column[1]) | (column[2] & (column[0] | column[1]));
  wire signed [WIDTH-1:0] bias = {{WIDTH-2{1'b0}}, majority, ~majority};

  always @(posedge clk) if (ce) y <= x + (~x >>> 4) + (~x >>> 6) + (x >>> 9) + bias;
endmodule
