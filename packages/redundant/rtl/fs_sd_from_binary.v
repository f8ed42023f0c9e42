// fs_sd_from_binary: a two's-complement word as signed digits. Wiring only.
//
//   plus - minus = x
//
// Model: digitsFromBinary()
module fs_sd_from_binary #(
  parameter WIDTH = 16  // at least 2
) (
  input  wire signed [WIDTH-1:0] x,
  output wire        [WIDTH-1:0] plus,
  output wire        [WIDTH-1:0] minus
);
  assign plus  = {1'b0, x[WIDTH-2:0]};
  assign minus = {x[WIDTH-1], {WIDTH-1{1'b0}}};
endmodule
