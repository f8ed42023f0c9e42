// fs_posibit_quadrant: whole quarter turns, anticlockwise, of a sample in posibit-negabit digits.
//
//   out = in * j^quadrant
//
// Latency: 1 enabled clock
// Model:   posibitQuadrant()
module fs_posibit_quadrant #(
  parameter WIDTH = 16
) (
  input  wire               clk,
  input  wire               ce,
  input  wire [1:0]         quadrant,
  input  wire [2*WIDTH-1:0] in_re,
  input  wire [2*WIDTH-1:0] in_im,
  output reg  [2*WIDTH-1:0] out_re,
  output reg  [2*WIDTH-1:0] out_im
);
  wire [4*WIDTH-1:0] swapped = quadrant[0] ? {~in_im, in_re} : {in_re, in_im};

  always @(posedge clk) if (ce) {out_re, out_im} <= quadrant[1] ? ~swapped : swapped;
endmodule
