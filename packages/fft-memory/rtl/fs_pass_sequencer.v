// fs_pass_sequencer: steps through the groups and passes of one in-place transform.
//
// `start` begins a frame, whose settings then hold until its last group. `issue` is high in the
// first clock of each group; the other outputs hold until the next. Where the radix does not divide
// the length, the pass at position 0 leaves out `skip` stages. Two pair passes, which split or join
// a real signal, may come before or after the others.
//
// Latency: the first group is issued 1 enabled clock after `start`.
// Model:   inPlacePasses()
module fs_pass_sequencer #(
  parameter LOG2_SIZE        = 10,  // of the longest frame; at most 16
  parameter LANE_BITS        = 2,
  parameter RADIX_BITS       = 2,
  parameter IN_TIME          = 0,   // 1 starts at position 0, and 0 ends there
  parameter INTERVAL         = 1,   // clocks a group
  parameter PARTIAL_INTERVAL = 1,   // the same where skip is above 0
  parameter WAIT_WIDTH       = 4    // holds an interval plus idle_cycles, less 1
) (
  input  wire                           clk,
  input  wire                           rst,
  input  wire                           ce,
  input  wire                           start,
  input  wire [4:0]                     log2_size,     // more than LANE_BITS
  input  wire                           pairs_before,
  input  wire                           pairs_after,
  input  wire [WAIT_WIDTH-1:0]          idle_cycles,   // to wait after the present pass
  output reg                            issue,
  output reg                            first_group,
  output reg                            first_pass,
  output wire                           ending,        // the last group of the last pass
  output wire                           last_position, // the last pass that is not a pair pass
  output reg  [LOG2_SIZE-LANE_BITS-1:0] count,
  output wire [4:0]                     position,
  output wire [1:0]                     skip,
  output wire [1:0]                     pair_pass      // 0, or which of the two
);
  localparam COUNT_WIDTH = LOG2_SIZE - LANE_BITS;
  localparam integer STEP         = RADIX_BITS;
  localparam integer FULL_WAIT    = INTERVAL - 1;
  localparam integer PARTIAL_WAIT = PARTIAL_INTERVAL - 1;

  // The stages that a length lacks of a whole number of passes; a table, to spare a divider.
  function [1:0] lacking(input [4:0] bits);
    integer i, rest;
    begin
      lacking = 2'd0;
      rest = 0;
      for (i = 0; i <= LOG2_SIZE; i = i + 1) begin
        if (bits == i[4:0]) lacking = rest[1:0];
        rest = rest == 0 ? RADIX_BITS - 1 : rest - 1;
      end
    end
  endfunction

  reg                  running_q, last_group_q, lowest_q;
  reg [1:0]            pair_pass_q;
  reg [3:0]            position_q;
  reg [WAIT_WIDTH-1:0] waited_q;

  assign position      = {1'b0, position_q};
  assign pair_pass     = pairs_before || pairs_after ? pair_pass_q : 2'd0;
  assign skip          = lowest_q && pair_pass == 2'd0 ? lacking(log2_size) : 2'd0;
  assign last_position = IN_TIME != 0 ? position == log2_size - STEP[4:0] : lowest_q;

  wire last_pass = pair_pass == 2'd0 ? last_position && !pairs_after : pair_pass[1] && pairs_after;
  assign ending = last_group_q && last_pass;

  wire [WAIT_WIDTH-1:0] interval =
    skip != 2'd0 ? PARTIAL_WAIT[WAIT_WIDTH-1:0] : FULL_WAIT[WAIT_WIDTH-1:0];
  wire advance = running_q && (last_group_q ? waited_q == interval + idle_cycles
                                            : FULL_WAIT + PARTIAL_WAIT == 0 || waited_q == interval);

  wire [LOG2_SIZE-1:0]   used   = ~({LOG2_SIZE{1'b1}} << log2_size);
  wire [COUNT_WIDTH-1:0] filled = count | ~used[LOG2_SIZE-1:LANE_BITS];
  wire                   new_pass = start || (advance && last_group_q);

  always @(posedge clk) begin
    if (rst) begin
      running_q <= 1'b0;
      issue     <= 1'b0;
    end else if (ce) begin
      running_q <= start || (running_q && !(advance && ending));
      issue     <= start || (advance && !ending);
    end

    if (ce) begin
      waited_q <= start || advance ? {WAIT_WIDTH{1'b0}} : waited_q + 1'b1;

      if (new_pass) begin
        count        <= {COUNT_WIDTH{1'b0}};
        first_group  <= 1'b1;
        last_group_q <= 1'b0;
        first_pass   <= start;
      end else if (advance) begin
        count        <= count + 1'b1;
        first_group  <= 1'b0;
        last_group_q <= &(filled | {{COUNT_WIDTH-1{1'b0}}, 1'b1});
      end

      if (start) begin
        position_q  <= IN_TIME != 0 ? 4'd0 : log2_size[3:0] - STEP[3:0];
        lowest_q    <= IN_TIME != 0;
        pair_pass_q <= {1'b0, pairs_before};
      end else if (new_pass && (pair_pass != 2'd0 || last_position)) begin
        pair_pass_q <= {pair_pass[0], pair_pass == 2'd0};
      end else if (new_pass) begin
        position_q <= IN_TIME != 0 ? position_q + STEP[3:0] - {2'd0, skip}
                    : position_q > STEP[3:0] ? position_q - STEP[3:0] : 4'd0;
        lowest_q   <= IN_TIME == 0 && position <= STEP[4:0];
      end
    end
  end

  wire unused = &{1'b0, used[LANE_BITS-1:0]};
endmodule
