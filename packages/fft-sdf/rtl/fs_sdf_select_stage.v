// fs_sdf_select_stage: fs_sdf_stage for logic cells whose LUT comes after the carry chain.
//
// The results are the same. Here each multiplexer follows its adder, which on iCE40 makes the two
// one cell, and no register is duplicated. The -j gets a register of its own.
//
// Overflow: none if OUT_WIDTH is IN_WIDTH + 1, or the caller knows that less will do.
// Latency:  2^LOG2_DELAY + 1 + TURN enabled clocks. fs_sdf_feedback explains the other parameters.
module fs_sdf_select_stage #(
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

  function [W-1:0] add(input [W-1:0] a, input [W-1:0] b, input carry);
    reg unused_low;
    {add, unused_low} = {a, 1'b1} + {b, carry};
  endfunction

  wire              valid, second, turn;
  wire [STORED-1:0] head;
  reg  [2*W:0]      store_q;  // imaginary part, real part, flag
  fs_sdf_feedback #(
    .WIDTH(STORED), .LOG2_DELAY(LOG2_DELAY), .TURN_BIT(TURN_BIT), .GAPS(GAPS),
    .LEAD(AHEAD + TURN - 1), .START(1 - TURN - ARRIVAL), .RAM(RAM)
  ) feedback (
    .clk(clk), .rst(rst), .ce(ce), .in_valid(in_valid), .emit(emit), .valid(valid),
    .second(second), .turn(turn), .head(head), .store(store_q[1-FLAGGED +: STORED])
  );

  // -j (re + j im) = im - j re. The negation only inverts here; the adders supply the missing 1.
  wire turning = TURN != 0 && turn_enable && turn;
  wire [IN_WIDTH-1:0] known_im = REAL != 0 ? {IN_WIDTH{1'b0}} : in_im;
  wire [IN_WIDTH-1:0] re, im;
  wire                flag;
  fs_delay #(.WIDTH(2 * IN_WIDTH + 1), .DEPTH(TURN)) turned (
    .clk(clk), .ce(ce), .x({turning ? {~in_re, known_im} : {known_im, in_re}, in_flag}),
    .y({im, re, flag})
  );

  reg valid_q, second_q, turned_q;
  always @(posedge clk) if (ce) {valid_q, second_q, turned_q} <= {valid, second, turning};

  wire [4*W+1:0]        head_word = {{4*W+2-STORED{1'b0}}, head} << (1 - FLAGGED);
  wire [W+IN_WIDTH-1:0] wide_re   = {{W{re[IN_WIDTH-1]}}, re};
  wire [W+IN_WIDTH-1:0] wide_im   = {{W{im[IN_WIDTH-1]}}, im};
  wire [W-1:0] a_re = head_word[1 +: W], a_im = head_word[W+1 +: W];
  wire [W-1:0] x_re = wide_re[W-1:0], x_im = wide_im[W-1:0];

  always @(posedge clk)
    if (ce) begin
      out_re   <= second_q ? add(a_re, x_re, 1'b0) : a_re;
      out_im   <= second_q ? add(a_im, x_im, turned_q) : a_im;
      out_flag <= FLAGGED != 0 && (head_word[0] || (second_q && flag));
      if (GAPS == 0 || LOG2_DELAY > 0 || valid_q)
        store_q <= second_q
          ? {add(a_im, ~x_im, !turned_q), add(a_re, ~x_re, 1'b1), head_word[0] || flag}
          : {x_im, x_re, flag};
    end

  wire unused = &{1'b0, head_word, wide_re, wide_im, store_q};
endmodule
