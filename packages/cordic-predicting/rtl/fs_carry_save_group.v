// fs_carry_save_group: consecutive CORDIC rotations in one clock, on carry-save pairs.
//
//   x' = x - s (y >> i),  y' = y + s (x >> i),  for i = FIRST, FIRST + 1, ...
//
// The directions are all known beforehand, so a rotation is one 4:2 compressor a coordinate and
// the depth does not depend on WIDTH.
// Format:   xy is {y_carry, y_sum, x_carry, x_sum}, each a signed word, shifted on its own.
// Overflow: none while x and y fit WIDTH bits.
// Latency:  1 enabled clock
module fs_carry_save_group #(
  parameter WIDTH = 35,
  parameter FIRST = 1,
  parameter COUNT = 4
) (
  input  wire               clk,
  input  wire               ce,
  input  wire [COUNT-1:0]   directions,  // the top bit is the first rotation's; 1 is s = +1
  input  wire [4*WIDTH-1:0] in_xy,
  output reg  [4*WIDTH-1:0] out_xy
);
  genvar n;
  generate
    for (n = 0; n <= COUNT; n = n + 1) begin : g_after
      wire signed [WIDTH-1:0] x_sum, x_carry, y_sum, y_carry;

      if (n == 0) begin : g_enter
        assign {y_carry, y_sum, x_carry, x_sum} = in_xy;
      end else begin : g_turn
        localparam SHIFT = FIRST + n - 1;
        // Shifted here, since Verilator 5.006 takes a shift in a port connection as unsigned.
        wire [WIDTH-1:0] x_sum_shifted   = g_after[n-1].x_sum >>> SHIFT;
        wire [WIDTH-1:0] x_carry_shifted = g_after[n-1].x_carry >>> SHIFT;
        wire [WIDTH-1:0] y_sum_shifted   = g_after[n-1].y_sum >>> SHIFT;
        wire [WIDTH-1:0] y_carry_shifted = g_after[n-1].y_carry >>> SHIFT;
        fs_carry_save_4to2 #(.WIDTH(WIDTH), .SIGNED(1)) add_x (
          .a(g_after[n-1].x_sum), .b(g_after[n-1].x_carry),
          .c(y_sum_shifted), .d(y_carry_shifted),
          .subtract(directions[COUNT-n]), .sum(x_sum), .carry(x_carry)
        );
        fs_carry_save_4to2 #(.WIDTH(WIDTH), .SIGNED(1)) add_y (
          .a(g_after[n-1].y_sum), .b(g_after[n-1].y_carry),
          .c(x_sum_shifted), .d(x_carry_shifted),
          .subtract(!directions[COUNT-n]), .sum(y_sum), .carry(y_carry)
        );
      end
    end
  endgenerate

  always @(posedge clk)
    if (ce)
      out_xy <= {
        g_after[COUNT].y_carry, g_after[COUNT].y_sum, g_after[COUNT].x_carry, g_after[COUNT].x_sum
      };
endmodule
