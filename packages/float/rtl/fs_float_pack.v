// fs_float_pack: normalises a magnitude and rounds it to an IEEE-754 word, ties to even.
//
//   y = round((-1)^negative * magnitude * 2^(exponent - bias - (WIDTH - 1)))
//
// Too large a result is an infinity. Without SUBNORMALS, one that rounds to less than the smallest
// normal number is a zero of its sign. Every NaN is the positive quiet one, and nan wins over infinite.
// Latency: LATENCY enabled clocks. No reset.
// Model:   packFloat()
module fs_float_pack #(
  parameter EXPONENT_WIDTH = 8,
  parameter FRACTION_WIDTH = 23,
  parameter SUBNORMALS     = 1,
  parameter WIDTH          = 32,     // bits in magnitude
  parameter SEARCH         = WIDTH,  // unless magnitude is 0, one of this many top bits is set
  parameter SCALE_WIDTH    = 10,     // bits in exponent; more than EXPONENT_WIDTH
  parameter LATENCY        = 2       // 0, 1 or 2
) (
  input  wire                                   clk,
  input  wire                                   ce,
  input  wire                                   negative,
  input  wire signed [SCALE_WIDTH-1:0]          exponent,  // biased, of the top bit of magnitude
  input  wire [WIDTH-1:0]                       magnitude,
  input  wire                                   infinite,
  input  wire                                   nan,
  output wire [EXPONENT_WIDTH+FRACTION_WIDTH:0] y
);
  localparam F     = FRACTION_WIDTH;
  localparam COUNT = $clog2(SEARCH + 1);
  localparam SCALE = (SCALE_WIDTH > COUNT ? SCALE_WIDTH : COUNT) + 2;

  wire [SEARCH-1:0] unused_from_first, unused_first;
  wire [COUNT-1:0]  zeros;
  fs_leading_one #(.WIDTH(SEARCH), .COUNT_WIDTH(COUNT)) count (
    .x(magnitude[WIDTH-1 -: SEARCH]), .from_first(unused_from_first), .first(unused_first),
    .zeros(zeros)
  );
  wire [WIDTH+F+2:0] lifted = {magnitude << zeros, {F+3{1'b0}}};
  wire [SCALE-1:0]   scale  =
    {{SCALE-SCALE_WIDTH{exponent[SCALE_WIDTH-1]}}, exponent} - {{SCALE-COUNT{1'b0}}, zeros};

  // The significand, then a round bit and a sticky bit.
  wire [F+2:0]     normal_q;
  wire [SCALE-1:0] scale_q;
  wire             negative_q, infinite_q, nan_q;
  fs_delay #(.WIDTH(F + SCALE + 6), .DEPTH(LATENCY / 2)) normalised (
    .clk(clk), .ce(ce),
    .x({lifted[WIDTH+1 +: F+2], |lifted[WIDTH:0], scale, negative, infinite, nan}),
    .y({normal_q, scale_q, negative_q, infinite_q, nan_q})
  );

  wire         tiny = SUBNORMALS != 0 && (scale_q[SCALE-1] || ~|scale_q);
  wire [F+2:0] placed;
  fs_sticky_shift #(.WIDTH(F + 3), .SHIFT_WIDTH(SCALE)) denormalise (
    .x(normal_q), .shift(tiny ? {{SCALE-1{1'b0}}, 1'b1} - scale_q : {SCALE{1'b0}}), .y(placed)
  );
  // A carry out of the fraction lands in the exponent, which is just what it should do.
  wire               up      = placed[1] & (placed[0] | placed[2]);
  wire [SCALE+F-1:0] rounded = {tiny ? {SCALE{1'b0}} : scale_q, placed[F+1:2]} + {{SCALE+F-1{1'b0}}, up};
  wire [SCALE-1:0]   field   = rounded[F +: SCALE];

  wire vanishes  = !normal_q[F+2] || (SUBNORMALS == 0 && (field[SCALE-1] || ~|field));
  wire overflows = |field[SCALE-1:EXPONENT_WIDTH] || &field[EXPONENT_WIDTH-1:0];
  wire [EXPONENT_WIDTH+F:0] word =
    nan_q                                  ? {1'b0, {EXPONENT_WIDTH+1{1'b1}}, {F-1{1'b0}}} :
    infinite_q || (overflows && !vanishes) ? {negative_q, {EXPONENT_WIDTH{1'b1}}, {F{1'b0}}} :
    vanishes                               ? {negative_q, {EXPONENT_WIDTH+F{1'b0}}} :
                                             {negative_q, rounded[EXPONENT_WIDTH+F-1:0]};

  fs_delay #(.WIDTH(EXPONENT_WIDTH + F + 1), .DEPTH((LATENCY + 1) / 2)) result (
    .clk(clk), .ce(ce), .x(word), .y(y)
  );
  wire unused = &{1'b0, placed[F+2]};
endmodule
