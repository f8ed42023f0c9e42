// fs_digit_butterfly: one part of a radix-2 butterfly on signed digits, with no carry chain.
//
//   sum = a + b, difference = a - b
//
// Format:   {negabits, posibits}; a digit is worth posibit + negabit - 1, so ~b is -b.
// Overflow: none while neither result exceeds 2^(WIDTH-1) in magnitude.
// Latency:  1 enabled clock. No reset.
module fs_digit_butterfly #(
  parameter WIDTH = 16  // digits; at least 2
) (
  input  wire               clk,
  input  wire               ce,
  input  wire [2*WIDTH-1:0] a,
  input  wire [2*WIDTH-1:0] b,
  output reg  [2*WIDTH-1:0] sum,
  output reg  [2*WIDTH-1:0] difference
);
  wire [2*WIDTH-1:0] next_sum, next_difference;

  fs_posibit_add #(.WIDTH(WIDTH), .FOLD(1))
    add (
      .x_posibits(a[0 +: WIDTH]), .x_negabits(a[WIDTH +: WIDTH]),
      .y_posibits(b[0 +: WIDTH]), .y_negabits(b[WIDTH +: WIDTH]),
      .z_posibits(next_sum[0 +: WIDTH]), .z_negabits(next_sum[WIDTH +: WIDTH])
    ),
    subtract (
      .x_posibits(a[0 +: WIDTH]), .x_negabits(a[WIDTH +: WIDTH]),
      .y_posibits(~b[0 +: WIDTH]), .y_negabits(~b[WIDTH +: WIDTH]),
      .z_posibits(next_difference[0 +: WIDTH]), .z_negabits(next_difference[WIDTH +: WIDTH])
    );

  always @(posedge clk) if (ce) {sum, difference} <= {next_sum, next_difference};
endmodule
