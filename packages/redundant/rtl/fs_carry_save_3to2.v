// fs_carry_save_3to2: a row of full adders.
//
//   sum + carry = a + b + c + carry_in, modulo 2^WIDTH
//
// With SIGNED the top position is repaired, and the equation holds exactly for signed words
// whenever the total fits WIDTH bits. Only then may sum and carry be shifted or extended apart.
// Latency: none
// Model:   compress3to2()
module fs_carry_save_3to2 #(
  parameter WIDTH  = 16,  // at least 3
  parameter SIGNED = 0
) (
  input  wire [WIDTH-1:0] a,
  input  wire [WIDTH-1:0] b,
  input  wire [WIDTH-1:0] c,
  input  wire             carry_in,
  output reg  [WIDTH-1:0] sum,
  output reg  [WIDTH-1:0] carry
);
  reg [WIDTH-1:0] parity, majority;

  always @* begin
    parity   = a ^ b ^ c;
    majority = (a & b) | (c & (a | b));
    if (SIGNED != 0) begin
      sum   = {parity[WIDTH-1] ^ majority[WIDTH-2] ^ majority[WIDTH-1], parity[WIDTH-2:0]};
      carry = {majority[WIDTH-1], majority[WIDTH-3:0], carry_in};
    end else begin
      sum   = parity;
      carry = {majority[WIDTH-2:0], carry_in};
    end
  end
endmodule
