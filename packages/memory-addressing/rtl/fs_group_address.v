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
  output reg  [BUTTERFLIES*(LOG2_SIZE-RADIX_BITS)-1:0] exponents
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

  // For each bit of a lane's number, the address bit that it sets.
  reg [LANE_BITS*LOG2_SIZE-1:0]     steps, placed_steps;
  reg [LOG2_SIZE-1:0]               step, address, placed_base, placed;
  reg [2*EXPONENT_WIDTH-1:0]        shifted;
  reg [LANES*LOG2_SIZE-1:0]         all_placed;
  integer lane, lane_bit;

  always @* begin
    for (lane_bit = 0; lane_bit < LANE_BITS; lane_bit = lane_bit + 1) begin
      step = (ONE << lane_bit << position) & used;
      if (lane_bit >= RADIX_BITS && step == 0) step = ONE << position >> (LANE_BITS - lane_bit);
      steps[lane_bit*LOG2_SIZE +: LOG2_SIZE]        = step;
      placed_steps[lane_bit*LOG2_SIZE +: LOG2_SIZE] = mirror ? reversed(step) >> spare : step;
    end
    placed_base = mirror ? reversed(base) >> spare : base;

    for (lane = 0; lane < LANES; lane = lane + 1) begin
      address = base;
      placed  = placed_base;
      for (lane_bit = 0; lane_bit < LANE_BITS; lane_bit = lane_bit + 1)
        if (lane[lane_bit]) begin
          address = address | steps[lane_bit*LOG2_SIZE +: LOG2_SIZE];
          placed  = placed | placed_steps[lane_bit*LOG2_SIZE +: LOG2_SIZE];
        end
      all_placed[lane*LOG2_SIZE +: LOG2_SIZE] = placed;

      // The bits below `position`, moved to the top. Without a window of their own they are count's.
      if (BUTTERFLIES == 1 && ROTATE_COUNT == 0) address = counted;
      shifted = {address[EXPONENT_WIDTH-1:0], {EXPONENT_WIDTH{1'b0}}} >> position;
      if (lane % (1 << RADIX_BITS) == 0)
        exponents[(lane >> RADIX_BITS)*EXPONENT_WIDTH +: EXPONENT_WIDTH] =
          shifted[EXPONENT_WIDTH-1:0];
    end
    addresses = all_placed;
  end

  assign twist = modulo_lane_bits(mirror ? log2_size - position : position);
  wire unused = &{1'b0, shifted, address};
endmodule
