// fs_sdf_stage: a radix-2 butterfly with its feedback delay, for LUTs that feed a carry chain.
//
//   out = a + x for each sample x of a block's second half and its partner a, then each a - x
//   With TURN, x is first multiplied by -j where the schedule says so.
//
// Every selection is an operand of a subtractor, so it shares that subtractor's LUT: two LUTs a
// bit in all. The one operand that cannot is a register with a synchronous clear.
//
// Overflow: none if OUT_WIDTH is IN_WIDTH + 1, or the caller knows that less will do.
// Latency:  2^LOG2_DELAY + 1 enabled clocks. fs_sdf_feedback explains the other parameters.
module fs_sdf_stage #(
  parameter IN_WIDTH   = 16,
  parameter OUT_WIDTH  = 17,
  parameter FLAGGED    = 0,   // whether in_flag passes to every result that depends on its sample
  parameter REAL       = 0,   // whether in_im is known to be 0, which halves the delay line
  parameter LOG2_DELAY = 3,
  parameter TURN       = 1,   // whether the stage applies the -j that follows the one before it
  parameter TURN_BIT   = LOG2_DELAY + 1,
  parameter GAPS       = 1,
  parameter AHEAD      = 2,   // with GAPS: clocks by which in_valid precedes its sample; at least 2
  parameter ARRIVAL    = 1,   // without: the clock after reset of the first sample; at least 1
  parameter RAM        = 0
) (
  input  wire                        clk,
  input  wire                        rst,
  input  wire                        ce,
  input  wire                        in_valid,
  input  wire                        turn_enable,  // low while the stage before is skipped
  input  wire signed [IN_WIDTH-1:0]  in_re,
  input  wire signed [IN_WIDTH-1:0]  in_im,
  input  wire                        in_flag,
  output wire                        emit,  // announces a result, as in_valid does a sample
  output reg  signed [OUT_WIDTH-1:0] out_re,
  output reg  signed [OUT_WIDTH-1:0] out_im,
  output reg                         out_flag
);
  localparam W      = OUT_WIDTH;
  localparam STORED = (REAL != 0 ? W : 2 * W) + FLAGGED;

  // base + operand, base - operand, or base alone, always as a subtraction: synthesis then feeds
  // the carry chain from base, and folds the rest into the LUT.
  function [W-1:0] combine(input [W-1:0] base, input [W-1:0] operand, input enable, input add);
    reg unused_borrow;
    {combine, unused_borrow} = {base, 1'b0} - ({W+1{enable}} & ({operand, 1'b0} ^ {W+1{add}}));
  endfunction

  wire              valid, second, turn;
  wire [STORED-1:0] head;
  wire [2*W:0]      store;  // imaginary part, real part, flag
  fs_sdf_feedback #(
    .WIDTH(STORED), .LOG2_DELAY(LOG2_DELAY), .TURN_BIT(TURN_BIT), .GAPS(GAPS), .LEAD(AHEAD - 2),
    .START(2 - ARRIVAL), .RAM(RAM)
  ) feedback (
    .clk(clk), .rst(rst), .ce(ce), .in_valid(in_valid), .emit(emit), .valid(valid),
    .second(second), .turn(turn), .head(head), .store(store[1-FLAGGED +: STORED])
  );

  // Bit 1 of each describes the sample on the input.
  reg [1:0] valid_q, second_q, turn_q;
  always @(posedge clk)
    if (rst) {valid_q, second_q, turn_q} <= 6'd0;
    else if (ce) begin
      valid_q  <= {valid_q[0], valid};
      second_q <= {second_q[0], second};
      turn_q   <= {turn_q[0], TURN != 0 && turn_enable && turn};
    end
  wire pairing = second_q[1];
  wire turning = TURN != 0 && turn_q[1];

  // The delay line ends in two registers: stored_q, and a copy that is 0 in the first half.
  wire [4*W+1:0] head_word = {{4*W+2-STORED{1'b0}}, head} << (1 - FLAGGED);
  wire           advance   = GAPS == 0 || LOG2_DELAY > 0 || valid_q[1];
  reg  [2*W:0]   stored_q, partner_q;
  always @(posedge clk) begin
    if (ce && advance) stored_q <= head_word[2*W:0];
    if (ce && !second_q[0]) partner_q <= {2*W+1{1'b0}};
    else if (ce && advance) partner_q <= head_word[2*W:0];
  end

  // -j (re + j im) = im - j re: the parts swap, and the new imaginary one is subtracted.
  wire [W+IN_WIDTH-1:0] wide_re = {{W{in_re[IN_WIDTH-1]}}, in_re};
  wire [W+IN_WIDTH-1:0] wide_im = REAL != 0 ? {W+IN_WIDTH{1'b0}} : {{W{in_im[IN_WIDTH-1]}}, in_im};
  wire [W-1:0] x_re = turning ? wide_im[W-1:0] : wide_re[W-1:0];
  wire [W-1:0] x_im = turning ? wide_re[W-1:0] : wide_im[W-1:0];

  assign store = {
    combine(partner_q[W+1 +: W], x_im, 1'b1, !pairing || turning),
    combine(partner_q[1 +: W], x_re, 1'b1, !pairing),
    partner_q[0] || in_flag
  };

  always @(posedge clk)
    if (ce) begin
      out_re   <= combine(stored_q[1 +: W], x_re, pairing, 1'b1);
      out_im   <= combine(stored_q[W+1 +: W], x_im, pairing, !turning);
      out_flag <= FLAGGED != 0 && (stored_q[0] || (pairing && in_flag));
    end

  wire unused = &{1'b0, head_word, wide_re, wide_im, store};
endmodule
