// fs_radix16_bank_map: 512 words in 16 banks, such that two radix-16 passes, natural-order input
// and natural-order output all take 16 words a clock. With address bits b8..b0 and x = b5 ^ b1:
//
//   bank = 4 ((2 x + b0 + b8) mod 4) + ({b8, b7} + 2 b6 + {b4, b3} + {b2, b1} + (2 b5 - 1) x) mod 4
//   row  = {b8, b7, b6, b4, b3}
//
// Latency: none
// Model:   radix16BankMap()
module fs_radix16_bank_map (
  input  wire [8:0] address,
  output wire [3:0] bank,
  output wire [4:0] row
);
  wire [8:0] b = address;
  wire       x = b[5] ^ b[1];

  assign bank[3:2] = {x, b[0]} + {1'b0, b[8]};
  assign bank[1:0] = b[8:7] + {b[6], 1'b0} + b[4:3] + b[2:1] + {x && !b[5], x};
  assign row       = {b[8:6], b[4:3]};
endmodule
