// fs_park128_msr_rotator: sub-rotations that scale and turn at once, so that no gain correction is needed.
//
//   out = round(in * exp(-2 pi j exponent / 128) / 2^0)
//
// Inside, x is the imaginary part and y the real, so that the turn is anticlockwise.
// They have 17 bits, 0 of them below the input's LSB.
// Overflow: none while |in| <= 46340.
// Timing: exponent comes 3 enabled clocks before its sample. No reset.
module fs_park128_msr_rotator (
  input  wire clk,
  input  wire ce,                    // low holds every register
  input  wire [6:0] exponent,
  input  wire signed [15:0] in_re,
  input  wire signed [15:0] in_im,
  output wire signed [16:0] out_re,
  output wire signed [16:0] out_im
);
  wire [4:0] angle = exponent[4:0];
  wire [16:0] folded_x;
  wire [16:0] folded_y;
  reg [4:0] size_q;
  always @(posedge clk) if (ce) size_q <= angle[4] ? -angle : angle;
  wire negative;
  fs_delay #(
    .WIDTH(1), .DEPTH(2)
  ) negative_delay (
    .clk(clk), .ce(ce), .x(angle[4]), .y(negative)
  );
  wire [10:0] stage0_word;
  wire [14:0] stage1_word;
  wire [1:0] turns;
  fs_park128_msr_table parameters (
    .clk(clk), .ce(ce), .address(size_q), .stage0_word(stage0_word), .stage1_word(stage1_word),
    .turns(turns)
  );

  // Sub-rotation 0.
  wire [10:0] stage0_control;
  fs_delay #(
    .WIDTH(11), .DEPTH(2)
  ) stage0_control_delay (
    .clk(clk), .ce(ce),
    .x(negative ? stage0_word ^ ((stage0_word << 1) & 11'd1040) ^ 11'd0 : stage0_word),
    .y(stage0_control)
  );
  wire [16:0] stage0_x;
  wire [16:0] stage0_y;
  fs_park128_msr_stage stage0 (
    .clk(clk), .ce(ce), .control(stage0_control), .in_x(folded_x), .in_y(folded_y),
    .out_x(stage0_x), .out_y(stage0_y)
  );

  // Sub-rotation 1.
  wire [14:0] stage1_control;
  fs_delay #(
    .WIDTH(15), .DEPTH(3)
  ) stage1_control_delay (
    .clk(clk), .ce(ce),
    .x(negative ? stage1_word ^ ((stage1_word << 1) & 15'd16912) ^ 15'd0 : stage1_word),
    .y(stage1_control)
  );
  wire [16:0] stage1_x;
  wire [16:0] stage1_y;
  fs_park128_msr_stage_2 stage1 (
    .clk(clk), .ce(ce), .control(stage1_control), .in_x(stage0_x), .in_y(stage0_y),
    .out_x(stage1_x), .out_y(stage1_y)
  );

  // Whole quarter turns are a swap and negations, ahead of the rest.
  wire [1:0] quadrant;
  fs_delay #(
    .WIDTH(2), .DEPTH(2)
  ) quadrant_delay (
    .clk(clk), .ce(ce), .x(exponent[6:5] + {1'b0, exponent[4]}), .y(quadrant)
  );
  reg [1:0] quarters_q;
  always @(posedge clk) if (ce) quarters_q <= quadrant + (negative ? -turns : turns);
  fs_quarter_turn #(
    .IN_WIDTH(16), .OUT_WIDTH(17), .EXPONENT_WIDTH(2), .USED(2'd3), .SHIFT(0), .ROUNDING(0)
  ) fold (
    .clk(clk), .ce(ce), .exponent(quarters_q), .in_re(in_re), .in_im(in_im), .out_re(folded_y),
    .out_im(folded_x)
  );

  // Round once, at the end.
  wire [16:0] rounded_re;
  fs_round #(
    .IN_WIDTH(17), .OUT_WIDTH(17), .SHIFT(0), .ROUNDING(0)
  ) round_re (
    .x(stage1_y), .y(rounded_re)
  );
  assign out_re = rounded_re;
  wire [16:0] rounded_im;
  fs_round #(
    .IN_WIDTH(17), .OUT_WIDTH(17), .SHIFT(0), .ROUNDING(0)
  ) round_im (
    .x(stage1_x), .y(rounded_im)
  );
  assign out_im = rounded_im;

  wire unused = &{
    1'b0, negative
  };
endmodule
