// fs_product_round: finish rounding a sum that already holds the half LSB.
//
//   y = floor(x / 2^SHIFT), with the low bit cleared on a tie if TIES_TO_EVEN
//
// The half goes in where it is free, at a DSP block's adder input. A tie then shows as zeros in
// all dropped bits, and needs no carry chain.
//
// Latency: 1 enabled clock. No reset.
module fs_product_round #(
  parameter OUT_WIDTH    = 17,  // at least 2
  parameter SHIFT        = 15,  // at least 0
  parameter TIES_TO_EVEN = 1
) (
  input  wire                              clk,
  input  wire                              ce,
  input  wire signed [OUT_WIDTH+SHIFT-1:0] x,
  output reg  signed [OUT_WIDTH-1:0]       y
);
  wire [OUT_WIDTH+SHIFT:0] padded = {x, 1'b0};
  wire tie = TIES_TO_EVEN != 0 && SHIFT > 0 && ~|padded[SHIFT:0];

  always @(posedge clk) if (ce) y <= {padded[OUT_WIDTH+SHIFT:SHIFT+2], padded[SHIFT+1] & ~tie};
endmodule
