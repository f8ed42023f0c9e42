// fs_sd_add: carry-free addition of signed digits, by transfer and interim digit.
//
//   z = x + y;  x[i] + y[i] = 2 transfer[i] + interim[i],  z[i] = interim[i] + transfer[i-1]
//
// Digits:   (plus, minus) = 10 is +1, 01 is -1 and 00 is 0. No operand may use 11, and z never does.
// Overflow: none; z has one more digit. z[i] depends on positions i, i-1 and i-2 alone.
// Latency:  none
// Model:    addDigits()
module fs_sd_add #(
  parameter WIDTH = 16  // at least 2
) (
  input  wire [WIDTH-1:0] x_plus,
  input  wire [WIDTH-1:0] x_minus,
  input  wire [WIDTH-1:0] y_plus,
  input  wire [WIDTH-1:0] y_minus,
  output reg  [WIDTH:0]   z_plus,
  output reg  [WIDTH:0]   z_minus
);
  reg [WIDTH-1:0] odd, negative, negative_below;
  reg [WIDTH:0]   interim_plus, interim_minus, transfer_plus, transfer_minus;

  always @* begin
    odd            = (x_plus | x_minus) ^ (y_plus | y_minus);
    negative       = x_minus | y_minus;
    negative_below = negative << 1;
    // An odd sum leaves the interim digit that can absorb whatever comes from below.
    interim_plus   = {1'b0, odd & negative_below};
    interim_minus  = {1'b0, odd & ~negative_below};
    transfer_plus  = {(x_plus & y_plus) | (odd & ~negative & ~negative_below), 1'b0};
    transfer_minus = {(x_minus & y_minus) | (odd & negative & negative_below), 1'b0};
    z_plus         = (interim_plus & ~transfer_minus) | (transfer_plus & ~interim_minus);
    z_minus        = (interim_minus & ~transfer_plus) | (transfer_minus & ~interim_plus);
  end
endmodule
