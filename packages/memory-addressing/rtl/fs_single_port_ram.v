// fs_single_port_ram: memory that reads or writes one word a clock.
//
// Latency: read_data follows an enabled read by 1 clock, and holds otherwise.
module fs_single_port_ram #(
  parameter WIDTH      = 32,
  parameter ADDR_WIDTH = 10
) (
  input  wire                  clk,
  input  wire                  enable,
  input  wire                  write,
  input  wire [ADDR_WIDTH-1:0] addr,
  input  wire [WIDTH-1:0]      write_data,
  output reg  [WIDTH-1:0]      read_data
);
  reg [WIDTH-1:0] words [0:(1 << ADDR_WIDTH)-1];

  always @(posedge clk)
    if (enable) begin
      if (write) words[addr] <= write_data;
      else read_data <= words[addr];
    end
endmodule
