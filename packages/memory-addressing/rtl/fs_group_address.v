// fs_group_address: the 2^LANE_BITS words that an in-place FFT reads in one clock.
//
// A pass's butterflies span RADIX_BITS address bits from `position` up. The lanes span a window of
// LANE_BITS neighbouring bits around those, and `count` fills the rest: in order, or with
// ROTATE_COUNT from just above the window round to just below it. The low bits of a lane's number
// are its operand and the others its butterfly.
//
// `mirror` reverses the log2_size bits of each address, which leaves the exponents as they are.
// `twist` is for fs_commutator; the exponents are of W_(2^LOG2_SIZE) whatever the length.
//
// Latency: none
// Model:   passGroups()
module fs_group_address #(
  parameter LOG2_SIZE    = 10,  // of the longest frame
  parameter LANE_BITS    = 2,
  parameter RADIX_BITS   = 2,   // at most LANE_BITS
  parameter ROTATE_COUNT = 0,
  parameter LANES        = 1 << LANE_BITS,
  parameter BUTTERFLIES  = LANES >> RADIX_BITS
) (
  input  wire [4:0]                                    log2_size,  // more than LANE_BITS
  input  wire [4:0]                                    position,
  input  wire [LOG2_SIZE-LANE_BITS-1:0]                count,
  input  wire                                          mirror,
  output reg  [LANES*LOG2_SIZE-1:0]                    addresses,
  output wire [2:0]                                    twist,
  output wire [BUTTERFLIES*(LOG2_SIZE-RADIX_BITS)-1:0] exponents
);
  localparam EXPONENT_WIDTH = LOG2_SIZE - RADIX_BITS;
  localparam integer        LANE_SPAN = LANE_BITS;
  localparam integer        LONGEST   = LOG2_SIZE;
  localparam [LOG2_SIZE-1:0] ONES     = {LOG2_SIZE{1'b1}};
  localparam [LOG2_SIZE-1:0] ONE      = 1;

  function [LOG2_SIZE-1:0] reversed(input [LOG2_SIZE-1:0] bits);
    integer i;
    for (i = 0; i < LOG2_SIZE; i = i + 1) reversed[i] = bits[LOG2_SIZE-1-i];
  endfunction

  // A table, since a remainder operator would be built as a divider.
  function [2:0] modulo_lane_bits(input [4:0] value);
    integer i, rest;
    begin
      modulo_lane_bits = 3'd0;
      rest = 0;
      for (i = 0; i <= LOG2_SIZE; i = i + 1) begin
        if (value == i[4:0]) modulo_lane_bits = rest[2:0];
        rest = rest == LANE_BITS - 1 ? 0 : rest + 1;
      end
    end
  endfunction

  // Near the top the window slides down, and the further butterflies lie below the first.
  wire [4:0] highest = log2_size - LANE_SPAN[4:0];
  wire [4:0] window  = BUTTERFLIES > 1 && position > highest ? highest : position;
  wire [4:0] spare   = LONGEST[4:0] - log2_size;

  wire [LOG2_SIZE-1:0] used    = ~(ONES << log2_size);
  wire [LOG2_SIZE-1:0] below   = ~(ONES << window);
  wire [LOG2_SIZE-1:0] counted = {{LANE_BITS{1'b0}}, count};
  wire [LOG2_SIZE-1:0] base    = ROTATE_COUNT != 0
    ? ((counted << LANE_BITS << window) & used) | (counted >> (highest - window))
    : (counted & below) | ((counted & ~below) << LANE_BITS);

  // The address bits that each lane sets. They change only from pass to pass.
  function [LANES*LOG2_SIZE-1:0] lane_bits(input [4:0] lowest, input [LOG2_SIZE-1:0] present,
                                           input reverse, input [4:0] absent);
    integer which, i;
    reg [LOG2_SIZE-1:0] step;
    begin
      lane_bits = {LANES*LOG2_SIZE{1'b0}};
      for (i = 0; i < LANE_BITS; i = i + 1) begin
        step = (ONE << i << lowest) & present;
        if (i >= RADIX_BITS && step == 0) step = ONE << lowest >> (LANE_BITS - i);
        if (reverse) step = reversed(step) >> absent;
        for (which = 0; which < LANES; which = which + 1)
          if (which[i])
            lane_bits[which*LOG2_SIZE +: LOG2_SIZE] = lane_bits[which*LOG2_SIZE +: LOG2_SIZE] | step;
      end
    end
  endfunction

  wire [LANES*LOG2_SIZE-1:0] offsets        = lane_bits(position, used, 1'b0, spare);
  wire [LANES*LOG2_SIZE-1:0] placed_offsets = lane_bits(position, used, mirror, spare);

  always @*
    if (mirror) addresses = {LANES{reversed(base) >> spare}} | placed_offsets;
    else addresses = {LANES{base}} | placed_offsets;

  genvar butterfly;
  generate
    for (butterfly = 0; butterfly < BUTTERFLIES; butterfly = butterfly + 1) begin : g_exponent
      // The address bits below `position`, moved to the top. In the plainest order they are count's.
      wire [LOG2_SIZE-1:0] address = BUTTERFLIES == 1 && ROTATE_COUNT == 0
        ? counted : base | offsets[(butterfly << RADIX_BITS)*LOG2_SIZE +: LOG2_SIZE];
      wire [LOG2_SIZE+EXPONENT_WIDTH-1:0] moved = {address, {EXPONENT_WIDTH{1'b0}}} >> position;
      assign exponents[butterfly*EXPONENT_WIDTH +: EXPONENT_WIDTH] = moved[EXPONENT_WIDTH-1:0];
      wire unused_bits = &{1'b0, moved};
    end
  endgenerate

  assign twist = modulo_lane_bits(mirror ? log2_size - position : position);
  wire unused = &{1'b0, offsets};
endmodule
