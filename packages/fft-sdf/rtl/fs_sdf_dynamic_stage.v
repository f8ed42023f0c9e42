// fs_sdf_dynamic_stage: fs_sdf_stage for samples that each carry an exponent.
//
// A sample is worth (re + j im) * 2^exponent. Of two that meet, the one with the smaller exponent
// is shifted right and rounded, and both results take the larger.
//
// Overflow: none; OUT_WIDTH is IN_WIDTH + 1.
// Latency:  2^LOG2_DELAY + 1 enabled clocks. fs_sdf_feedback explains the other parameters.
module fs_sdf_dynamic_stage #(
  parameter IN_WIDTH   = 13,
  parameter OUT_WIDTH  = 14,
  parameter EXP_WIDTH  = 4,
  parameter ROUNDING   = 0,   // as in fs_round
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
  input  wire [EXP_WIDTH-1:0]        in_exponent,
  output wire                        emit,  // announces a result, as in_valid does a sample
  output reg  signed [OUT_WIDTH-1:0] out_re,
  output reg  signed [OUT_WIDTH-1:0] out_im,
  output reg  [EXP_WIDTH-1:0]        out_exponent
);
  localparam W      = OUT_WIDTH;
  localparam STORED = 2 * W + EXP_WIDTH;

  wire              valid, second, turn;
  wire [STORED-1:0] head;
  reg  [STORED-1:0] store_q;
  fs_sdf_feedback #(
    .WIDTH(STORED), .LOG2_DELAY(LOG2_DELAY), .TURN_BIT(TURN_BIT), .GAPS(GAPS), .LEAD(AHEAD - 1),
    .START(1 - ARRIVAL), .RAM(RAM)
  ) feedback (
    .clk(clk), .rst(rst), .ce(ce), .in_valid(in_valid), .emit(emit), .valid(valid),
    .second(second), .turn(turn), .head(head), .store(store_q)
  );

  reg valid_q, second_q, turning_q;
  always @(posedge clk)
    if (ce) {valid_q, second_q, turning_q} <= {valid, second, TURN != 0 && turn_enable && turn};

  wire [W-1:0]         a_re, a_im;
  wire [EXP_WIDTH-1:0] a_exponent;
  assign {a_exponent, a_im, a_re} = head;
  wire [W-1:0] wide_re = {in_re[IN_WIDTH-1], in_re}, wide_im = {in_im[IN_WIDTH-1], in_im};
  wire [W-1:0] x_re = turning_q ? wide_im : wide_re;
  wire [W-1:0] x_im = turning_q ? -wide_re : wide_im;

  // One shifter for each part serves whichever sample has the smaller exponent.
  wire                 x_larger = in_exponent > a_exponent;
  wire [EXP_WIDTH-1:0] exponent = x_larger ? in_exponent : a_exponent;
  wire [EXP_WIDTH-1:0] distance = x_larger ? in_exponent - a_exponent : a_exponent - in_exponent;
  wire [W-1:0]         aligned_re, aligned_im;
  fs_shift_round #(.IN_WIDTH(W), .OUT_WIDTH(W), .SHIFT_WIDTH(EXP_WIDTH), .ROUNDING(ROUNDING))
    align_re (.x(x_larger ? a_re : x_re), .shift(distance), .y(aligned_re)),
    align_im (.x(x_larger ? a_im : x_im), .shift(distance), .y(aligned_im));
  wire [W-1:0] u_re = x_larger ? aligned_re : a_re, v_re = x_larger ? x_re : aligned_re;
  wire [W-1:0] u_im = x_larger ? aligned_im : a_im, v_im = x_larger ? x_im : aligned_im;

  always @(posedge clk)
    if (ce) begin
      {out_exponent, out_im, out_re} <= second_q ? {exponent, u_im + v_im, u_re + v_re} : head;
      if (GAPS == 0 || LOG2_DELAY > 0 || valid_q)
        store_q <= second_q ? {exponent, u_im - v_im, u_re - v_re} : {in_exponent, x_im, x_re};
    end
endmodule
