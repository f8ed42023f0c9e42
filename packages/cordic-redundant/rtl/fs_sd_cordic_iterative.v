// fs_sd_cordic_iterative: the bits of fs_sd_cordic from a single step, used once a clock.
//
//   out = round(1.6468 * in * exp(2 pi j angle / 2^ANGLE_WIDTH) / 2^SHIFT)
//
// The inputs are read in the clock of start, which may come every STEPS clocks.
// Overflow: none while 1.6468 |in| / 2^SHIFT and its error fit OUT_WIDTH bits.
// Latency:  STEPS + 1 enabled clocks; out then holds until the next result. No reset.
// Model:    redundantCordic().model()
module fs_sd_cordic_iterative #(
  parameter IN_WIDTH    = 10,
  parameter OUT_WIDTH   = 10,
  parameter GUARD       = 0,   // digits kept below the LSB of the input
  parameter SHIFT       = 0,   // at least -GUARD
  parameter ROUNDING    = 0,   // 0 ties to even, 1 ties up, 2 truncate
  parameter GROUP       = 4,   // of fs_sd_to_binary
  parameter ANGLE_WIDTH = 13,  // at least 6
  parameter STEPS       = 10,  // at least 2
  // atan(2^-i) in the units of angle, step 0 lowest
  parameter [STEPS*ANGLE_WIDTH-1:0] ANGLES = {
    13'd3, 13'd5, 13'd10, 13'd20, 13'd41, 13'd81, 13'd162, 13'd319, 13'd605, 13'd1024
  }
) (
  input  wire                          clk,
  input  wire                          ce,
  input  wire                          start,
  input  wire        [ANGLE_WIDTH-1:0] angle,
  input  wire signed [IN_WIDTH-1:0]    in_re,
  input  wire signed [IN_WIDTH-1:0]    in_im,
  output reg  signed [OUT_WIDTH-1:0]   out_re,
  output reg  signed [OUT_WIDTH-1:0]   out_im
);
  localparam       WIDTH = OUT_WIDTH + SHIFT + GUARD;
  localparam       TOP   = ANGLE_WIDTH - 1;
  localparam       BITS  = $clog2(STEPS + 1);
  localparam [6:0] DONE  = STEPS[6:0];

  reg  [BITS-1:0]      count_q;
  reg  [4*WIDTH-1:0]   xy_q;
  reg  [TOP:0]         z_q;
  reg                  negate_q;
  wire [4*WIDTH-1:0]   loaded, turned;
  wire [OUT_WIDTH-1:0] re, im;

  // An angle in the left half plane loses half a turn, and the result is negated instead.
  wire [TOP:0]    z     = start ? {angle[TOP-1], angle[TOP-1:0]} : z_q;
  wire [BITS-1:0] count = start ? {BITS{1'b0}} : count_q;
  wire            done  = count_q == DONE[BITS-1:0];
  reg  [TOP:0]    atan;
  reg  [6:0]      shift;
  integer         i;

  always @* begin
    shift           = 7'd0;
    shift[BITS-1:0] = count;
    atan            = {ANGLE_WIDTH{1'b0}};
    for (i = 0; i < STEPS; i = i + 1)
      if (shift == i[6:0]) atan = ANGLES[i*ANGLE_WIDTH +: ANGLE_WIDTH];
  end

  fs_sd_cordic_load #(.IN_WIDTH(IN_WIDTH), .GUARD(GUARD), .WIDTH(WIDTH)) load (
    .re(in_re), .im(in_im), .xy(loaded)
  );
  fs_sd_cordic_step #(.WIDTH(WIDTH)) step (
    .shift(shift), .clockwise(z[TOP]), .xy(start ? loaded : xy_q), .turned(turned)
  );
  fs_sd_cordic_unload #(
    .WIDTH(WIDTH), .OUT_WIDTH(OUT_WIDTH), .SHIFT(SHIFT + GUARD), .ROUNDING(ROUNDING), .GROUP(GROUP)
  ) unload (.xy(xy_q), .negate(negate_q), .re(re), .im(im));

  always @(posedge clk)
    if (ce) begin
      if (start) negate_q <= angle[TOP] ^ angle[TOP-1];
      if (start || !done) begin
        count_q  <= count + 1'b1;
        xy_q <= turned;
        z_q      <= z + (z[TOP] ? atan : -atan);
      end
      if (done) {out_re, out_im} <= {re, im};
    end
endmodule
