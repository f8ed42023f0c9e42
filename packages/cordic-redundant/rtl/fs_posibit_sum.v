// fs_posibit_sum: fs_posibit_add on whole words, each {negabits, posibits}, folded to their width.
//
// Overflow: none while |a + b| <= 2^(WIDTH-1).
// Latency:  none
module fs_posibit_sum #(
  parameter WIDTH = 16
) (
  input  wire [2*WIDTH-1:0] a,
  input  wire [2*WIDTH-1:0] b,
  output wire [2*WIDTH-1:0] y
);
  fs_posibit_add #(.WIDTH(WIDTH), .FOLD(1)) add (
    .x_posibits(a[WIDTH-1:0]), .x_negabits(a[WIDTH +: WIDTH]),
    .y_posibits(b[WIDTH-1:0]), .y_negabits(b[WIDTH +: WIDTH]),
    .z_posibits(y[WIDTH-1:0]), .z_negabits(y[WIDTH +: WIDTH])
  );
endmodule
