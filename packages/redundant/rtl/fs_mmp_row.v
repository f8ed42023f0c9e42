// fs_mmp_row: minus-minus-plus cells, which subtract an unsigned word from signed digits.
//
//   z = x - y;  x_plus[i] - x_minus[i] - y[i] = z_plus[i] - 2 z_minus[i+1]
//
// Digits:   plus - minus; 00 and 11 are both zero.
// Overflow: none; z has one more digit.
// Latency:  none; one full adder deep
// Model:    mmpRow()
module fs_mmp_row #(
  parameter WIDTH = 16
) (
  input  wire [WIDTH-1:0] x_plus,
  input  wire [WIDTH-1:0] x_minus,
  input  wire [WIDTH-1:0] y,
  output reg  [WIDTH:0]   z_plus,
  output reg  [WIDTH:0]   z_minus
);
  always @* begin
    z_plus  = {1'b0, x_plus ^ x_minus ^ y};
    z_minus = {(x_minus & ~x_plus) | (y & (x_minus | ~x_plus)), 1'b0};
  end
endmodule
