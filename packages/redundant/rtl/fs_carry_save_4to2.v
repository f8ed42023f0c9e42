// fs_carry_save_4to2: adds or subtracts two carry-save pairs.
//
//   sum + carry = (a + b) +- (c + d), modulo 2^WIDTH
//
// With SIGNED the top position is repaired, and the equation holds exactly for signed words
// whenever the result fits WIDTH bits. Only then may sum and carry be shifted or extended apart.
// Latency: none; an inverter and two full adders deep
// Model:   compress4to2()
module fs_carry_save_4to2 #(
  parameter WIDTH  = 16,  // at least 2
  parameter SIGNED = 0
) (
  input  wire [WIDTH-1:0] a,
  input  wire [WIDTH-1:0] b,
  input  wire [WIDTH-1:0] c,
  input  wire [WIDTH-1:0] d,
  input  wire             subtract,
  output wire [WIDTH-1:0] sum,
  output wire [WIDTH-1:0] carry
);
  localparam TOP = WIDTH - 1;

  // One more position tells what the two top bits are worth, even where a + b + c does not fit.
  reg [WIDTH:0] p, q, r, s, parity, transfer, wide_sum, wide_carry;

  always @* begin
    p          = {a[TOP], a};
    q          = {b[TOP], b};
    r          = subtract ? ~{c[TOP], c} : {c[TOP], c};
    s          = subtract ? ~{d[TOP], d} : {d[TOP], d};
    parity     = p ^ q ^ r;
    transfer   = (((p & q) | (r & (p | q))) << 1) | {{WIDTH{1'b0}}, subtract};
    wide_sum   = parity ^ s ^ transfer;
    wide_carry = (((parity & s) | (transfer & (parity | s))) << 1) | {{WIDTH{1'b0}}, subtract};
  end

  generate
    if (SIGNED != 0) begin : g_signed
      fs_carry_save_repair #(.WIDTH(WIDTH)) repair (
        .wide_sum(wide_sum), .wide_carry(wide_carry), .sum(sum), .carry(carry)
      );
    end else begin : g_modular
      assign sum   = wide_sum[TOP:0];
      assign carry = wide_carry[TOP:0];
      wire unused = &{1'b0, wide_sum[WIDTH], wide_carry[WIDTH]};
    end
  endgenerate
endmodule
