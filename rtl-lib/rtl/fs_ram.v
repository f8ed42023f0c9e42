// fs_ram: memory with one write port and one registered read port.
//
// Latency: read_data follows an enabled read by 1 clock, and holds otherwise.
// With READ_FIRST, reading the word being written gives its old value. Without, the caller must
// not use such a read, which spares the bypass logic that some block RAMs would need.
module fs_ram #(
  parameter WIDTH      = 16,
  parameter ADDR_WIDTH = 8,
  parameter DEPTH      = 1 << ADDR_WIDTH,
  parameter READ_FIRST = 0,
  parameter BLOCK      = 0   // 1 asks for block RAM, -1 for LUT RAM; 0 leaves it to the tool
) (
  input  wire                  clk,
  input  wire                  write,
  input  wire [ADDR_WIDTH-1:0] write_addr,
  input  wire [WIDTH-1:0]      write_data,
  input  wire                  read,
  input  wire [ADDR_WIDTH-1:0] read_addr,
  output reg  [WIDTH-1:0]      read_data
);
  wire undefined = READ_FIRST == 0 && write && write_addr == read_addr;

  // An attribute cannot depend on a parameter in every tool, hence the copies.
  generate
    if (BLOCK > 0) begin : g_block
      (* ram_style = "block" *) reg [WIDTH-1:0] words [0:DEPTH-1];
      always @(posedge clk) begin
        if (write) words[write_addr] <= write_data;
        if (read) read_data <= undefined ? {WIDTH{1'bx}} : words[read_addr];
      end
    end else if (BLOCK < 0) begin : g_distributed
      (* ram_style = "distributed" *) reg [WIDTH-1:0] words [0:DEPTH-1];
      always @(posedge clk) begin
        if (write) words[write_addr] <= write_data;
        if (read) read_data <= undefined ? {WIDTH{1'bx}} : words[read_addr];
      end
    end else begin : g_any
      reg [WIDTH-1:0] words [0:DEPTH-1];
      always @(posedge clk) begin
        if (write) words[write_addr] <= write_data;
        if (read) read_data <= undefined ? {WIDTH{1'bx}} : words[read_addr];
      end
    end
  endgenerate
endmodule
