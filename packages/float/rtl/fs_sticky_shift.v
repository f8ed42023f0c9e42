// fs_sticky_shift: shifts right, and sets the lowest bit if any set bit was lost.
//
// Latency: none
module fs_sticky_shift #(
  parameter WIDTH       = 27,  // at least 2
  parameter SHIFT_WIDTH = 8
) (
  input  wire [WIDTH-1:0]       x,
  input  wire [SHIFT_WIDTH-1:0] shift,
  output wire [WIDTH-1:0]       y
);
  wire [WIDTH-1:0] kept = x >> shift;
  wire [WIDTH-1:0] lost = x & ~({WIDTH{1'b1}} << shift);

  assign y = {kept[WIDTH-1:1], kept[0] | (|lost)};
endmodule
