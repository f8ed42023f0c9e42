// fs_fixed_width_sin: multiply by sin(pi/8) without forming any bit below the result's LSB.
//
//   y = x * (1024 - 256 + 16 - 1) / 2048, within 1 LSB
//
// The highest dropped column gives one carry if two of its bits are set, and two if all are.
//
// Latency: 1 enabled clock. No reset.
// Model:   fixedWidthSin()
module fs_fixed_width_sin #(
  parameter WIDTH = 12  // at least 12
) (
  input  wire                    clk,
  input  wire                    ce,
  input  wire signed [WIDTH-1:0] x,
  output reg  signed [WIDTH-1:0] y
);
  wire [3:0] column = {x[0], ~x[2], x[6], ~x[10]};
  wire two = (&column[1:0]) | (&column[3:2]) | ((|column[1:0]) & (|column[3:2]));
  wire signed [WIDTH-1:0] bias = {{WIDTH-2{1'b0}}, two, ~two | (&column)};

  always @(posedge clk) if (ce) y <= (x >>> 1) + (~x >>> 3) + (x >>> 7) + (~x >>> 11) + bias;
endmodule
