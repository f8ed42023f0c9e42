// fs_lane_delay: a delay line, in registers if it is short and in RAM if it is long.
//
//   y = x, DEPTH enabled clocks later
module fs_lane_delay #(
  parameter WIDTH     = 32,
  parameter DEPTH     = 4,   // 0 is a wire
  parameter RAM_DEPTH = 64   // at least 2
) (
  input  wire             clk,
  input  wire             rst,
  input  wire             ce,
  input  wire [WIDTH-1:0] x,
  output wire [WIDTH-1:0] y
);
  generate
    if (DEPTH >= RAM_DEPTH) begin : g_ram
      fs_ram_delay #(.WIDTH(WIDTH), .DEPTH(DEPTH)) line (.clk(clk), .rst(rst), .ce(ce), .x(x), .y(y));
    end else begin : g_registers
      fs_delay #(.WIDTH(WIDTH), .DEPTH(DEPTH)) line (.clk(clk), .ce(ce), .x(x), .y(y));
      wire unused = &{1'b0, rst};
    end
  endgenerate
endmodule
