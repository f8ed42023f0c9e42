// fs_ppm_row: plus-plus-minus cells, which add an unsigned word to signed digits.
//
//   z = x + y;  x_plus[i] - x_minus[i] + y[i] = 2 z_plus[i+1] - z_minus[i]
//
// Digits:   plus - minus; 00 and 11 are both zero.
// Overflow: none; z has one more digit.
// Latency:  none; one full adder deep
// Model:    ppmRow()
module fs_ppm_row #(
  parameter WIDTH = 16
) (
  input  wire [WIDTH-1:0] x_plus,
  input  wire [WIDTH-1:0] x_minus,
  input  wire [WIDTH-1:0] y,
  output reg  [WIDTH:0]   z_plus,
  output reg  [WIDTH:0]   z_minus
);
  always @* begin
    z_plus  = {(x_plus & ~x_minus) | (y & (x_plus | ~x_minus)), 1'b0};
    z_minus = {1'b0, x_plus ^ x_minus ^ y};
  end
endmodule
