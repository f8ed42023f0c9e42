// fs_quarter_turn: rotate by a multiple of a quarter turn.
//
//   out = round(in * (-j)^quarters / 2^SHIFT), where quarters is the top two bits of exponent
//
// Overflow: the caller leaves room; negating the most negative word needs a bit more.
// Latency:  1 enabled clock, or 2 if SHIFT drops bits. exponent comes with its sample.
// Model:    quarterTurnRotator()
module fs_quarter_turn #(
  parameter IN_WIDTH       = 16,
  parameter OUT_WIDTH      = 17,
  parameter EXPONENT_WIDTH = 2,
  parameter [1:0] USED     = 2'b11,  // the bits of quarters that are ever set
  parameter SHIFT          = 0,
  parameter ROUNDING       = 0       // as in fs_round
) (
  input  wire                        clk,
  input  wire                        ce,
  input  wire [EXPONENT_WIDTH-1:0]   exponent,
  input  wire signed [IN_WIDTH-1:0]  in_re,
  input  wire signed [IN_WIDTH-1:0]  in_im,
  output wire signed [OUT_WIDTH-1:0] out_re,
  output wire signed [OUT_WIDTH-1:0] out_im
);
  wire [EXPONENT_WIDTH:0] turns    = {exponent, 1'b0};
  wire [1:0]              quarters = turns[EXPONENT_WIDTH -: 2] & USED;
  wire negate_re = quarters[1];
  wire negate_im = ^quarters;
  wire [IN_WIDTH-1:0] re = (quarters[0] ? in_im : in_re) ^ {IN_WIDTH{negate_re}};
  wire [IN_WIDTH-1:0] im = (quarters[0] ? in_re : in_im) ^ {IN_WIDTH{negate_im}};

  reg [IN_WIDTH:0] re_q, im_q;
  always @(posedge clk)
    if (ce) begin
      re_q <= {re[IN_WIDTH-1], re} + {{IN_WIDTH{1'b0}}, negate_re};
      im_q <= {im[IN_WIDTH-1], im} + {{IN_WIDTH{1'b0}}, negate_im};
    end

  wire [OUT_WIDTH-1:0] rounded_re, rounded_im;
  fs_round #(.IN_WIDTH(IN_WIDTH + 1), .OUT_WIDTH(OUT_WIDTH), .SHIFT(SHIFT), .ROUNDING(ROUNDING))
    round_re (.x(re_q), .y(rounded_re)),
    round_im (.x(im_q), .y(rounded_im));
  fs_delay #(.WIDTH(2 * OUT_WIDTH), .DEPTH(SHIFT > 0 ? 1 : 0)) result (
    .clk(clk), .ce(ce), .x({rounded_im, rounded_re}), .y({out_im, out_re})
  );

  wire unused = &{1'b0, turns};
endmodule
