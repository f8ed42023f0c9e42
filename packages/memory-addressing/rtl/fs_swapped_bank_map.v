// fs_swapped_bank_map: the two maps of a real-signal FFT in 2 or 4 banks, with n = log2_size.
//
//   pairs = 0:  bank = the sum of the address's digits   for the butterflies of complex passes
//   pairs = 1:  bank = {a[n-1] ^ a[0], a[n-2] ^ a[1]}    for the pairs (k, N - k); 2 banks: one bit
//   row = address without its top BANK_BITS bits
//
// A butterfly on the top bits has one row, so its pass can read by one map and write by the other.
//
// Latency: none
// Model:   swappedBankMap()
module fs_swapped_bank_map #(
  parameter ADDR_WIDTH = 12,
  parameter BANK_BITS  = 2    // 1 or 2
) (
  input  wire [4:0]                      log2_size,  // from 2 * BANK_BITS to ADDR_WIDTH
  input  wire                            pairs,
  input  wire [ADDR_WIDTH-1:0]           address,    // below 2^log2_size
  output wire [BANK_BITS-1:0]            bank,
  output wire [ADDR_WIDTH-BANK_BITS-1:0] row
);
  localparam ROW_WIDTH = ADDR_WIDTH - BANK_BITS;

  wire [BANK_BITS-1:0] digit_sum, folded;
  wire [ROW_WIDTH-1:0] unused_row;
  fs_bank_map #(.ADDR_WIDTH(ADDR_WIDTH), .BANK_BITS(BANK_BITS), .ROTATING(1)) sum_map (
    .address(address), .bank(digit_sum), .row(unused_row)
  );

  wire [ADDR_WIDTH-1:0] used   = ~({ADDR_WIDTH{1'b1}} << log2_size);
  wire [ADDR_WIDTH-1:0] leader = used ^ (used >> 1);

  genvar place;
  generate
    for (place = 0; place < BANK_BITS; place = place + 1) begin : g_fold
      assign folded[BANK_BITS-1-place] = |(address & (leader >> place)) ^ address[place];
    end
  endgenerate

  assign bank = pairs ? folded : digit_sum;
  assign row  = address[ROW_WIDTH-1:0] & used[ADDR_WIDTH-1:BANK_BITS];
endmodule
