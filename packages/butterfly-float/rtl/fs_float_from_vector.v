// fs_float_from_vector: one part of a vector from fs_float_to_vector as a float, ties to even.
//
// A vector that was zero gives +0, whatever noise its parts have gathered; one that was not
// finite gives NaN.
// Latency: LATENCY enabled clocks
module fs_float_from_vector #(
  parameter EXPONENT_WIDTH = 8,
  parameter FRACTION_WIDTH = 23,
  parameter WIDTH          = 35,
  parameter LATENCY        = 1    // of fs_float_pack
) (
  input  wire                                   clk,
  input  wire                                   ce,
  input  wire [WIDTH-1:0]                       fixed,
  input  wire [EXPONENT_WIDTH+1:0]              scale,  // {not finite, zero, exponent}
  output wire [EXPONENT_WIDTH+FRACTION_WIDTH:0] y
);
  localparam E = EXPONENT_WIDTH;

  wire [WIDTH-1:0] part = scale[E] ? {WIDTH{1'b0}} : fixed;

  fs_float_pack #(
    .EXPONENT_WIDTH(E), .FRACTION_WIDTH(FRACTION_WIDTH), .SUBNORMALS(0), .WIDTH(WIDTH - 1),
    .SCALE_WIDTH(E + 2), .LATENCY(LATENCY)
  ) pack (
    .clk(clk), .ce(ce), .negative(part[WIDTH-1]),
    .exponent({2'd0, scale[E-1:0]} + {{E+1{1'b0}}, 1'b1}),
    .magnitude(part[WIDTH-2:0] ^ {WIDTH-1{part[WIDTH-1]}}), .infinite(1'b0), .nan(scale[E+1]), .y(y)
  );
endmodule
