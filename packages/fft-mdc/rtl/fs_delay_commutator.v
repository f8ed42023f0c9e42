// fs_delay_commutator: a delay commutator. It exchanges the lane number with one digit of the time.
//
// In blocks of BLOCK beats, block d of lane i comes out as block i of lane d. Lane i waits i blocks,
// a switch deals the lanes out, and lane d waits another LANES - 1 - d blocks.
//
// Word d of digits is the number of the block that entered d blocks ago, modulo LANES. Giving each
// output its own lets one frame follow another after any pause.
//
// Storage: LANES * (LANES - 1) * BLOCK words, and an output register
// Latency: (LANES - 1) * BLOCK + 1 enabled clocks
module fs_delay_commutator #(
  parameter WIDTH     = 32,
  parameter LANE_BITS = 1,   // log2 of LANES
  parameter BLOCK     = 4,
  parameter RAM_DEPTH = 64   // delays this long or longer are RAM; at least 2
) (
  input  wire                              clk,
  input  wire                              rst,
  input  wire                              ce,
  input  wire [(LANE_BITS<<LANE_BITS)-1:0] digits,
  input  wire [(WIDTH<<LANE_BITS)-1:0]     x,
  output wire [(WIDTH<<LANE_BITS)-1:0]     y
);
  localparam LANES = 1 << LANE_BITS;

  wire [WIDTH-1:0] skewed [0:LANES-1];

  genvar lane;
  generate
    for (lane = 0; lane < LANES; lane = lane + 1) begin : g_lane
      wire [LANE_BITS-1:0] digit = digits[lane*LANE_BITS +: LANE_BITS];
      wire [WIDTH-1:0]     dealt, aligned;
      reg  [WIDTH-1:0]     y_q;

      // Two of four lanes look at their digit's bits in the other order. Then no two choices have
      // a part in common, which synthesis would share at the price of two LUTs a bit.
      if (LANES == 4 && lane >= 2) begin : g_high_first
        assign dealt = digit[0] ? (digit[1] ? skewed[3] : skewed[1]) : (digit[1] ? skewed[2] : skewed[0]);
      end else if (LANES == 4) begin : g_low_first
        assign dealt = digit[1] ? (digit[0] ? skewed[3] : skewed[2]) : (digit[0] ? skewed[1] : skewed[0]);
      end else begin : g_any
        assign dealt = skewed[digit];
      end

      fs_lane_delay #(.WIDTH(WIDTH), .DEPTH(lane * BLOCK), .RAM_DEPTH(RAM_DEPTH)) skew (
        .clk(clk), .rst(rst), .ce(ce), .x(x[lane*WIDTH +: WIDTH]), .y(skewed[lane])
      );
      fs_lane_delay #(.WIDTH(WIDTH), .DEPTH((LANES - 1 - lane) * BLOCK), .RAM_DEPTH(RAM_DEPTH)) align (
        .clk(clk), .rst(rst), .ce(ce), .x(dealt), .y(aligned)
      );
      always @(posedge clk) if (ce) y_q <= aligned;
      assign y[lane*WIDTH +: WIDTH] = y_q;
    end
  endgenerate
endmodule
