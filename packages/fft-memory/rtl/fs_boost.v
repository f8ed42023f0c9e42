// fs_boost: shifts signed parts left, all by the same amount.
//
//   y = x * 2^boost
//
// Overflow: the caller leaves room.
// Latency:  1 enabled clock
module fs_boost #(
  parameter PARTS       = 4,
  parameter IN_WIDTH    = 18,
  parameter OUT_WIDTH   = 18,  // at least IN_WIDTH
  parameter BOOST_WIDTH = 2
) (
  input  wire                       clk,
  input  wire                       ce,
  input  wire [BOOST_WIDTH-1:0]     boost,
  input  wire [PARTS*IN_WIDTH-1:0]  x,
  output reg  [PARTS*OUT_WIDTH-1:0] y
);
  function [PARTS*OUT_WIDTH-1:0] raised(input [PARTS*IN_WIDTH-1:0] given,
                                        input [BOOST_WIDTH-1:0] by);
    integer i;
    for (i = 0; i < PARTS; i = i + 1) begin
      raised[i*OUT_WIDTH +: OUT_WIDTH] =
        {{OUT_WIDTH-IN_WIDTH+1{given[(i+1)*IN_WIDTH-1]}}, given[i*IN_WIDTH +: IN_WIDTH-1]} << by;
      // Where the width stays, only spare sign bits are shifted out.
      if (OUT_WIDTH == IN_WIDTH) raised[(i+1)*OUT_WIDTH-1] = given[(i+1)*IN_WIDTH-1];
    end
  endfunction

  always @(posedge clk) if (ce) y <= raised(x, boost);
endmodule
