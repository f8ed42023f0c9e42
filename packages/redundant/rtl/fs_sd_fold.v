// fs_sd_fold: take back the digit that a signed-digit addition adds.
//
//   z = x, with digit WIDTH-1 replaced by 2 x[WIDTH] + x[WIDTH-1]
//
// A small value can still have a nonzero top digit, as in 1, -1, -1, so it cannot just be dropped.
// Overflow: none while |x| <= 2^(WIDTH-1).
// Latency:  none
// Model:    foldDigits()
module fs_sd_fold #(
  parameter WIDTH = 16  // digits in z; at least 2
) (
  input  wire [WIDTH:0]   x_plus,
  input  wire [WIDTH:0]   x_minus,
  output wire [WIDTH-1:0] z_plus,
  output wire [WIDTH-1:0] z_minus
);
  // Under a nonzero top digit lies its opposite, and the two are worth the top digit one place down.
  wire use_top = x_plus[WIDTH] ^ x_minus[WIDTH];

  assign z_plus  = {use_top ? x_plus[WIDTH]  : x_plus[WIDTH-1],  x_plus[WIDTH-2:0]};
  assign z_minus = {use_top ? x_minus[WIDTH] : x_minus[WIDTH-1], x_minus[WIDTH-2:0]};
endmodule
