// fs_skid_buffer: breaks the ready path of a valid/ready stream at full throughput.
//
// in_ready comes from a register. The beat that arrives as the output stalls waits in a spare
// register, and out_data holds while it is not taken.
//
// Latency: none while the output is being taken.
module fs_skid_buffer #(
  parameter WIDTH = 32
) (
  input  wire             clk,
  input  wire             rst,
  input  wire             in_valid,
  output reg              in_ready,
  input  wire [WIDTH-1:0] in_data,
  output wire             out_valid,
  input  wire             out_ready,
  output wire [WIDTH-1:0] out_data
);
  reg [WIDTH-1:0] spare_q;

  assign out_valid = in_valid || !in_ready;
  assign out_data  = in_ready ? in_data : spare_q;

  always @(posedge clk) begin
    in_ready <= rst || out_ready || !out_valid;
    if (in_ready) spare_q <= in_data;
  end
endmodule
