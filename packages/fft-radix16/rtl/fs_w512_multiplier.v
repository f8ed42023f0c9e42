// fs_w512_multiplier: turns a sample by any power of W512 in three stages, with no table.
//
//   y = x * exp(-2 pi j exponent / 512), within 0.001 |x| and two roundings
//
// The exponent is folded to 8 p1 + p2, at most 64. Stage 1 turns by W64^p1, stage 2 by W512^p2,
// and stage 3 undoes the fold.
//
// Overflow: none while |x| is below 0.997 of full scale. A word has its real part low.
// Latency:  1 enabled clock, in the register behind stage 1
// Model:    turnW512()
module fs_w512_multiplier #(
  parameter WIDTH    = 14,
  parameter ROUNDING = 0   // as fs_round's
) (
  input  wire               clk,
  input  wire               ce,
  input  wire [8:0]         exponent,
  input  wire [2*WIDTH-1:0] x,
  output wire [2*WIDTH-1:0] y
);
  // In an odd octant, go a quarter turn further and come back: exchanging the parts before and
  // after a rotation reverses it.
  wire       back   = exponent[6:0] > 7'd64;
  wire [6:0] folded = back ? -exponent[6:0] : exponent[6:0];

  wire [2*WIDTH-1:0] coarse, fine;
  reg  [2*WIDTH-1:0] coarse_q;
  reg  [2:0]         p2_q;
  reg  [1:0]         quarters_q;
  reg                back_q;

  fs_shared_term_rotation #(
    .WIDTH(WIDTH), .CHOICES(9), .CHOICE_WIDTH(4), .ROUNDING(ROUNDING),
    .COSINES({24'h1b_00_00, 24'h1b_51_00, 24'h1b_53_00, 24'h1b_35_13, 24'h1b_55_12,
              24'h78_00_71, 24'h78_35_70, 24'h39_10_34, 24'h39_35_13}),
    .SINES  ({24'h00_00_00, 24'h36_00_13, 24'h37_00_14, 24'h96_00_91, 24'h38_00_14,
              24'h1a_16_31, 24'h97_71_00, 24'h58_10_52, 24'h39_35_13})
  ) stage1 (.choice(folded[6:3]), .x(back ? {x[0 +: WIDTH], x[WIDTH +: WIDTH]} : x), .y(coarse));

  always @(posedge clk)
    if (ce) {coarse_q, p2_q, quarters_q, back_q} <=
      {coarse, folded[2:0], exponent[8:7] + {1'b0, back}, back};

  fs_shared_term_rotation #(
    .WIDTH(WIDTH), .CHOICES(8), .CHOICE_WIDTH(3), .ROUNDING(ROUNDING),
    .COSINES({24'h1b_00_00, 24'h1b_00_00, 24'h1b_00_00, 24'h1b_11_00,
              24'h1b_11_00, 24'h1b_12_00, 24'h1b_31_00, 24'h1b_13_00}),
    .SINES  ({24'h00_00_00, 24'h33_00_10, 24'h34_00_11, 24'h93_00_12,
              24'h35_00_12, 24'h17_11_00, 24'h94_00_31, 24'h55_00_14})
  ) stage2 (.choice(p2_q), .x(coarse_q), .y(fine));

  wire [WIDTH-1:0] re, im;
  assign {im, re} = back_q ^ quarters_q[0] ? {fine[0 +: WIDTH], fine[WIDTH +: WIDTH]} : fine;

  wire negate_re = quarters_q[1];
  wire negate_im = ^quarters_q;
  assign y = {(im ^ {WIDTH{negate_im}}) + {{WIDTH-1{1'b0}}, negate_im},
              (re ^ {WIDTH{negate_re}}) + {{WIDTH-1{1'b0}}, negate_re}};
endmodule
