// fs_ram: memory with one write port and one registered read port.
//
// Latency: read_data follows an enabled read by 1 clock, and holds otherwise.
// With READ_FIRST, reading the word being written gives its old value. Without, the caller must
// not use such a read, which spares the bypass logic that some block RAMs would need.
module fs_ram #(
  parameter WIDTH      = 16,
  parameter ADDR_WIDTH = 8,
  parameter DEPTH      = 1 << ADDR_WIDTH,
  parameter READ_FIRST = 0
) (
  input  wire                  clk,
  input  wire                  write,
  input  wire [ADDR_WIDTH-1:0] write_addr,
  input  wire [WIDTH-1:0]      write_data,
  input  wire                  read,
  input  wire [ADDR_WIDTH-1:0] read_addr,
  output reg  [WIDTH-1:0]      read_data
);
  reg [WIDTH-1:0] words [0:DEPTH-1];

  always @(posedge clk) begin
    if (write) words[write_addr] <= write_data;
    if (read) begin
      read_data <= words[read_addr];
      if (READ_FIRST == 0 && write && write_addr == read_addr) read_data <= {WIDTH{1'bx}};
    end
  end
endmodule
