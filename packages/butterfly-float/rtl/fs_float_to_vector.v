// fs_float_to_vector: a complex float as a fixed-point vector with one exponent, turned by quarters.
//
//   (fixed_re + j fixed_im) * 2^(exponent - bias - (WIDTH - 3)) = (re + j im) * (-j)^quadrant
//
// The parts have a sign and two integer bits. Negation is by ones' complement, which is 1 LSB
// short and needs no carry chain. Subnormals are zeros.
// Latency: 1 enabled clock
module fs_float_to_vector #(
  parameter EXPONENT_WIDTH = 8,
  parameter FRACTION_WIDTH = 23,
  parameter WIDTH          = 35   // more than FRACTION_WIDTH + 3
) (
  input  wire                                   clk,
  input  wire                                   ce,
  input  wire [1:0]                             quadrant,
  input  wire [EXPONENT_WIDTH+FRACTION_WIDTH:0] re,
  input  wire [EXPONENT_WIDTH+FRACTION_WIDTH:0] im,
  output reg  [WIDTH-1:0]                       fixed_re,
  output reg  [WIDTH-1:0]                       fixed_im,
  output reg  [EXPONENT_WIDTH+1:0]              scale     // {not finite, zero, exponent}
);
  localparam E = EXPONENT_WIDTH;
  localparam F = FRACTION_WIDTH;

  wire [1:0]   negative, zero, infinite, nan;
  wire [E-1:0] re_exponent, im_exponent;
  wire [F:0]   re_significand, im_significand;
  fs_float_unpack #(.EXPONENT_WIDTH(E), .FRACTION_WIDTH(F), .SUBNORMALS(0))
    unpack_re (
      .x(re), .negative(negative[0]), .exponent(re_exponent), .significand(re_significand),
      .zero(zero[0]), .infinite(infinite[0]), .nan(nan[0])
    ),
    unpack_im (
      .x(im), .negative(negative[1]), .exponent(im_exponent), .significand(im_significand),
      .zero(zero[1]), .infinite(infinite[1]), .nan(nan[1])
    );

  wire             im_leads = im_exponent > re_exponent;
  wire [E-1:0]     gap      = im_leads ? im_exponent - re_exponent : re_exponent - im_exponent;
  wire [WIDTH-1:0] greater  = {2'd0, im_leads ? im_significand : re_significand, {WIDTH-3-F{1'b0}}};
  wire [WIDTH-1:0] lesser   = {2'd0, im_leads ? re_significand : im_significand, {WIDTH-3-F{1'b0}}} >> gap;
  wire [1:0]       flips    = (quadrant[0] ? {!negative[0], negative[1]} : negative) ^ {2{quadrant[1]}};

  always @(posedge clk)
    if (ce) begin
      fixed_re <= (im_leads ^ quadrant[0] ? lesser : greater) ^ {WIDTH{flips[0]}};
      fixed_im <= (im_leads ^ quadrant[0] ? greater : lesser) ^ {WIDTH{flips[1]}};
      scale    <= {|{infinite, nan}, &zero, im_leads ? im_exponent : re_exponent};
    end
endmodule
