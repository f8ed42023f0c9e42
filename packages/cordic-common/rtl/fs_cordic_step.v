// fs_cordic_step: one micro-rotation, by atan(2^-SHIFT).
//
//   x' = x - d * y / 2^SHIFT,  y' = y + d * x / 2^SHIFT,  d = clockwise ? -1 : 1
//
// Shifted operands are rounded half up. The length grows by sqrt(1 + 4^-SHIFT).
// Overflow: wraps; the caller leaves room for the growth.
// Latency:  none
module fs_cordic_step #(
  parameter WIDTH = 20,
  parameter SHIFT = 1
) (
  input  wire                    clockwise,
  input  wire signed [WIDTH-1:0] in_x,
  input  wire signed [WIDTH-1:0] in_y,
  output wire signed [WIDTH-1:0] out_x,
  output wire signed [WIDTH-1:0] out_y
);
  fs_shift_add #(.WIDTH(WIDTH), .SHIFT(SHIFT))
    add_x (.subtract(!clockwise), .a(in_x), .b(in_y), .y(out_x)),
    add_y (.subtract(clockwise), .a(in_y), .b(in_x), .y(out_y));
endmodule
