// fs_carry_save_repair: makes two signed words of a pair that is right only modulo its width.
//
//   sum + carry = wide_sum + wide_carry exactly, if that, modulo 2^(WIDTH+1), fits WIDTH bits
//
// The words may then be shifted or sign-extended apart.
// Latency: none
// Model:   repairCarrySave()
module fs_carry_save_repair #(
  parameter WIDTH = 16  // at least 2
) (
  input  wire [WIDTH:0]   wide_sum,
  input  wire [WIDTH:0]   wide_carry,
  output reg  [WIDTH-1:0] sum,
  output reg  [WIDTH-1:0] carry
);
  localparam TOP = WIDTH - 1;

  // The upper two positions are worth 0, -1 or -2 top places in all; carry takes the first.
  reg negative;

  always @* begin
    negative = wide_sum[WIDTH] ^ wide_carry[WIDTH] ^ (wide_sum[TOP] & wide_carry[TOP]);
    sum      = {wide_sum[TOP] ^ wide_carry[TOP] ^ negative, wide_sum[TOP-1:0]};
    carry    = {negative, wide_carry[TOP-1:0]};
  end
endmodule
