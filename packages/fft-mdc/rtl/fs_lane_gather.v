// fs_lane_gather: collects single samples into beats of several lanes, the earliest lowest.
//
// Latency: 1 enabled clock from a beat's last sample
module fs_lane_gather #(
  parameter WIDTH     = 24,
  parameter LANE_BITS = 2,  // log2 of the lanes; at least 1
  parameter LOG2_SIZE = 6
) (
  input  wire                          clk,
  input  wire                          rst,
  input  wire                          ce,
  input  wire                          in_valid,
  output wire                          in_last,  // the next sample ends its frame
  input  wire [WIDTH-1:0]              in_data,
  output reg                           out_valid,
  output reg  [(WIDTH<<LANE_BITS)-1:0] out_data
);
  reg [LOG2_SIZE-1:0] count_q;
  assign in_last = &count_q;

  always @(posedge clk) begin
    if (ce && in_valid) out_data <= {in_data, out_data[(WIDTH<<LANE_BITS)-1:WIDTH]};
    if (rst) begin
      count_q   <= {LOG2_SIZE{1'b0}};
      out_valid <= 1'b0;
    end else if (ce) begin
      if (in_valid) count_q <= count_q + 1'b1;
      out_valid <= in_valid && &count_q[LANE_BITS-1:0];
    end
  end
endmodule
