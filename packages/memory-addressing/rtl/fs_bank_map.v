// fs_bank_map: where an address lives among 2^BANK_BITS banks.
//
//   bank = the address's digits of BANK_BITS bits, XORed or added modulo the number of banks
//   row  = address >> BANK_BITS
//
// Addresses that differ only within BANK_BITS neighbouring bits never share a bank.
//
// Latency: none
// Model:   bankMap()
module fs_bank_map #(
  parameter ADDR_WIDTH = 10,  // more than BANK_BITS
  parameter BANK_BITS  = 2,
  parameter ROTATING   = 0    // 0 XOR the digits, 1 add them
) (
  input  wire [ADDR_WIDTH-1:0]           address,
  output reg  [BANK_BITS-1:0]            bank,
  output wire [ADDR_WIDTH-BANK_BITS-1:0] row
);
  wire [ADDR_WIDTH+BANK_BITS-1:0] digits = {{BANK_BITS{1'b0}}, address};

  integer low;
  always @* begin
    bank = {BANK_BITS{1'b0}};
    for (low = 0; low < ADDR_WIDTH; low = low + BANK_BITS)
      bank = ROTATING != 0 ? bank + digits[low +: BANK_BITS] : bank ^ digits[low +: BANK_BITS];
  end

  assign row = address[ADDR_WIDTH-1:BANK_BITS];
endmodule
