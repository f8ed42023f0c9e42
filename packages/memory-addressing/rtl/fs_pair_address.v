// fs_pair_address: the words that the real passes of an N-point in-place FFT read in one clock.
//
//   lanes 0, 1:  k and N - k for k = count; for k = 0, words 0 and N/2
//   lanes 2, 3:  k and N - k for k = count + N/4
//   exponent  :  count on a circle of 2N steps, scaled to the longest frame's
//
// Latency: none
// Model:   pairGroups()
module fs_pair_address #(
  parameter LOG2_SIZE = 12,  // of the longest frame
  parameter LANE_BITS = 2    // 1 or 2
) (
  input  wire [4:0]                            log2_size,
  input  wire [LOG2_SIZE-LANE_BITS-1:0]        count,
  output wire [(1 << LANE_BITS)*LOG2_SIZE-1:0] addresses,
  output wire [LOG2_SIZE-LANE_BITS-1:0]        exponent
);
  localparam integer LONGEST = LOG2_SIZE;

  wire [LOG2_SIZE-1:0] used  = ~({LOG2_SIZE{1'b1}} << log2_size);
  wire [LOG2_SIZE-1:0] half  = used ^ (used >> 1);
  wire [LOG2_SIZE-1:0] k     = {{LANE_BITS{1'b0}}, count};
  wire [LOG2_SIZE-1:0] minus = -k & used;

  assign addresses[2*LOG2_SIZE-1:0] = {minus | half, k};
  assign exponent = count << (LONGEST[4:0] - log2_size);

  generate
    if (LANE_BITS == 2) begin : g_second_pair
      // 3N/4 - count: the top bits of N - count go from 11 to 10, or from 00 to 11.
      wire [LOG2_SIZE-1:0] quarter = half >> 1;
      assign addresses[4*LOG2_SIZE-1:2*LOG2_SIZE] = {(minus | half) ^ quarter, k | quarter};
    end
  endgenerate
endmodule
