// fs_lane_switch: exchanges lanes, in one layer of four-way choices for every two bits of select.
//
//   lane l of y = lane (l xor select) of x
//
// Half the lanes look at their two bits in the other order. Then no two choices have a part in
// common, which synthesis would share at the price of two LUTs a bit where one will do.
//
// Latency: none
module fs_lane_switch #(
  parameter WIDTH     = 16,
  parameter LANE_BITS = 2   // log2 of the lanes; at least 1
) (
  input  wire [LANE_BITS-1:0]          select,
  input  wire [(WIDTH<<LANE_BITS)-1:0] x,
  output wire [(WIDTH<<LANE_BITS)-1:0] y
);
  localparam LAYERS = (LANE_BITS + 1) / 2;

  genvar layer, lane;
  generate
    for (layer = 0; layer <= LAYERS; layer = layer + 1) begin : g_layer
      for (lane = 0; lane < 1 << LANE_BITS; lane = lane + 1) begin : g_lane
        wire [WIDTH-1:0] word;
        if (layer == 0) begin : g_input
          assign word = x[lane*WIDTH +: WIDTH];
        end else begin : g_choice
          localparam LOW  = 2 * layer - 2;
          localparam HIGH = LOW + 1 < LANE_BITS ? LOW + 1 : LOW;  // an odd bit pairs with itself
          localparam SWAP = ((lane >> LOW) ^ (lane >> HIGH)) % 2;
          localparam A    = SWAP != 0 ? HIGH : LOW;
          localparam B    = SWAP != 0 ? LOW : HIGH;
          wire [WIDTH-1:0] same   = g_layer[layer-1].g_lane[lane].word;
          wire [WIDTH-1:0] flip_a = g_layer[layer-1].g_lane[lane ^ (1 << A)].word;
          wire [WIDTH-1:0] flip_b = g_layer[layer-1].g_lane[lane ^ (1 << B)].word;
          wire [WIDTH-1:0] both   = g_layer[layer-1].g_lane[lane ^ ((1 << A) | (1 << B))].word;
          assign word = select[B] ? (select[A] ? both : flip_b) : (select[A] ? flip_a : same);
        end
        if (layer == LAYERS) begin : g_output
          assign y[lane*WIDTH +: WIDTH] = word;
        end
      end
    end
  endgenerate
endmodule
