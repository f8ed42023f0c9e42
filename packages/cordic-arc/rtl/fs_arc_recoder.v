// fs_arc_recoder: split an angle into a coarse field and radix-4 digits from -2 to 2.
//
//   angle = coarse * 4^DIGITS + sum of digit g * 4^g
//
// angle is in radians, 0 to pi/8, and coarse has the weight 2^-4. A pair of bits sends a carry
// up if its own top bit is set, so nothing ripples. negate changes the sign of every digit.
// Latency: none
// Model:   arcRecode()
module fs_arc_recoder #(
  parameter DIGITS = 5
) (
  input  wire [2*DIGITS+2:0] angle,
  input  wire                negate,
  output wire [2:0]          coarse,
  output wire [3*DIGITS-1:0] digits   // two's complement, digit 0 lowest
);
  wire [2*DIGITS:0] fine = {angle[2*DIGITS-1:0], 1'b0};
  assign coarse = angle[2*DIGITS +: 3] + {2'b00, fine[2*DIGITS]};

  genvar g;
  generate
    for (g = 0; g < DIGITS; g = g + 1) begin : g_digit
      // Inverting all three bits negates the digit.
      wire [2:0] bits = fine[2*g +: 3] ^ {3{negate}};
      wire       one  = bits[1] ^ bits[0];
      wire       down = bits[2] && !(&bits[1:0]);
      assign digits[3*g +: 3] = {down, down || bits == 3'b011, one};
    end
  endgenerate
endmodule
