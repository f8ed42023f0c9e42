// fs_ram_delay: a long delay line as a circular buffer.
//
//   y = x, DEPTH enabled clocks later
//
// Reset restarts the pointers; the caller tracks validity.
module fs_ram_delay #(
  parameter WIDTH = 16,
  parameter DEPTH = 64,  // at least 2
  parameter BLOCK = 0    // as in fs_ram
) (
  input  wire             clk,
  input  wire             rst,
  input  wire             ce,
  input  wire [WIDTH-1:0] x,
  output wire [WIDTH-1:0] y
);
  localparam ADDR_WIDTH = $clog2(DEPTH);
  // The read register is the last word of the delay.
  localparam integer DISTANCE = DEPTH - 1;

  reg [ADDR_WIDTH-1:0] write_addr_q, read_addr_q;

  always @(posedge clk)
    if (rst) begin
      write_addr_q <= DISTANCE[ADDR_WIDTH-1:0];
      read_addr_q  <= {ADDR_WIDTH{1'b0}};
    end else if (ce) begin
      write_addr_q <= write_addr_q + 1'b1;
      read_addr_q  <= read_addr_q + 1'b1;
    end

  fs_ram #(.WIDTH(WIDTH), .ADDR_WIDTH(ADDR_WIDTH), .BLOCK(BLOCK)) buffer (
    .clk(clk), .write(ce), .write_addr(write_addr_q), .write_data(x),
    .read(ce), .read_addr(read_addr_q), .read_data(y)
  );
endmodule
