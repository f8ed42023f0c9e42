// fs_posibit_add: carry-free addition of posibit-negabit digits, with plain full adders.
//
//   z = x + y
//
// Digits:   posibit + negabit - 1, so 00 is -1, 01 and 10 are 0, and 11 is +1. Inverting every
//           bit negates a word. A negabit is the inverse of the minus rail of the fs_sd modules.
// Overflow: none. With FOLD, z keeps WIDTH digits and |z| must not exceed 2^(WIDTH-1).
// Latency:  none; two full adders deep
// Model:    addPosibits()
module fs_posibit_add #(
  parameter WIDTH = 16,  // at least 2
  parameter FOLD  = 0
) (
  input  wire [WIDTH-1:0]    x_posibits,
  input  wire [WIDTH-1:0]    x_negabits,
  input  wire [WIDTH-1:0]    y_posibits,
  input  wire [WIDTH-1:0]    y_negabits,
  output wire [WIDTH-FOLD:0] z_posibits,
  output wire [WIDTH-FOLD:0] z_negabits
);
  reg [WIDTH-1:0] sum, carry, carry_in;
  reg [WIDTH:0]   posibits, negabits;

  always @* begin
    sum      = x_posibits ^ x_negabits ^ y_posibits;
    carry    = (x_posibits & x_negabits) | (y_posibits & (x_posibits | x_negabits));
    carry_in = carry << 1;
    posibits = {carry[WIDTH-1], sum ^ y_negabits ^ carry_in};
    negabits = {(sum & y_negabits) | (carry_in & (sum | y_negabits)), 1'b1};
  end

  generate
    if (FOLD != 0) begin : g_fold
      wire [WIDTH-1:0] minus;
      fs_sd_fold #(.WIDTH(WIDTH)) fold (
        .x_plus(posibits), .x_minus(~negabits), .z_plus(z_posibits), .z_minus(minus)
      );
      assign z_negabits = ~minus;
    end else begin : g_grow
      assign z_posibits = posibits;
      assign z_negabits = negabits;
    end
  endgenerate
endmodule
