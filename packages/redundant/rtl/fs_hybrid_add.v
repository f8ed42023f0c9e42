// fs_hybrid_add: carry-free addition of signed digits as a PPM row and then an MMP row.
//
//   z = (x + y_plus) - y_minus
//
// Digits:   plus - minus; 00 and 11 are both zero.
// Overflow: none; z has one more digit. z[i] depends on positions i, i-1 and i-2 alone.
// Latency:  none; two full adders deep
// Model:    addHybrid()
module fs_hybrid_add #(
  parameter WIDTH = 16
) (
  input  wire [WIDTH-1:0] x_plus,
  input  wire [WIDTH-1:0] x_minus,
  input  wire [WIDTH-1:0] y_plus,
  input  wire [WIDTH-1:0] y_minus,
  output wire [WIDTH:0]   z_plus,
  output wire [WIDTH:0]   z_minus
);
  wire [WIDTH:0] half_plus, half_minus, low_plus;

  fs_ppm_row #(.WIDTH(WIDTH)) add_plus (
    .x_plus(x_plus), .x_minus(x_minus), .y(y_plus), .z_plus(half_plus), .z_minus(half_minus)
  );
  fs_mmp_row #(.WIDTH(WIDTH)) subtract_minus (
    .x_plus(half_plus[WIDTH-1:0]), .x_minus(half_minus[WIDTH-1:0]), .y(y_minus),
    .z_plus(low_plus), .z_minus(z_minus)
  );
  assign z_plus = {half_plus[WIDTH], low_plus[WIDTH-1:0]};
  wire unused = &{1'b0, half_minus[WIDTH], low_plus[WIDTH]};
endmodule
