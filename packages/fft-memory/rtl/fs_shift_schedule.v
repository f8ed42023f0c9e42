// fs_shift_schedule: how many of a pass's radix-2 stages are not to halve their results.
//
// Bit s of `shifts` is set if stage s, counted from the first, halves. The butterflies always do,
// so their operands are first shifted left by `boost`.
//
// Latency: none
module fs_shift_schedule #(
  parameter LOG2_SIZE  = 10,
  parameter RADIX_BITS = 2,
  parameter IN_TIME    = 0
) (
  input  wire [LOG2_SIZE-1:0] shifts,
  input  wire [4:0]           log2_size,
  input  wire [4:0]           position,
  input  wire [1:0]           skip,
  output reg  [1:0]           boost
);
  localparam integer STAGES = RADIX_BITS;

  wire [1:0]           stages = STAGES[1:0] - skip;
  wire [4:0]           first  = IN_TIME != 0 ? position : log2_size - position - {3'd0, stages};
  wire [LOG2_SIZE-1:0] halves = shifts >> first;

  integer stage;
  always @* begin
    boost = 2'd0;
    for (stage = 0; stage < RADIX_BITS; stage = stage + 1)
      boost = boost + {1'b0, stage[1:0] < stages && !halves[stage]};
  end

  wire unused = &{1'b0, halves};
endmodule
