// fs_lane_switch: exchanges lanes in pairs, in one layer for each bit of the lane number.
//
//   lane l of y = lane (l xor select) of x
//
// Latency: none
module fs_lane_switch #(
  parameter WIDTH     = 16,
  parameter LANE_BITS = 2   // log2 of the lanes; at least 1
) (
  input  wire [LANE_BITS-1:0]          select,
  input  wire [(WIDTH<<LANE_BITS)-1:0] x,
  output reg  [(WIDTH<<LANE_BITS)-1:0] y
);
  reg [(WIDTH<<LANE_BITS)-1:0] swapped;
  integer layer, lane;

  always @* begin
    y = x;
    for (layer = 0; layer < LANE_BITS; layer = layer + 1) begin
      for (lane = 0; lane < 1 << LANE_BITS; lane = lane + 1)
        swapped[lane*WIDTH +: WIDTH] = y[(lane ^ (1 << layer))*WIDTH +: WIDTH];
      y = select[layer] ? swapped : y;
    end
  end
endmodule
