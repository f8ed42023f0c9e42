// fs_sd_cordic: a pipelined full-circle CORDIC whose x and y are signed digits.
//
//   out = round(1.6468 * in * exp(2 pi j angle / 2^ANGLE_WIDTH) / 2^SHIFT)
//
// The angle stays binary, so every step turns and the gain is constant.
// Overflow: none while 1.6468 |in| / 2^SHIFT and its error fit OUT_WIDTH bits.
// Latency:  STEPS + 2 enabled clocks. No reset; the caller tracks validity.
// Model:    redundantCordic().model()
module fs_sd_cordic #(
  parameter IN_WIDTH    = 10,
  parameter OUT_WIDTH   = 10,
  parameter GUARD       = 0,   // digits kept below the LSB of the input
  parameter SHIFT       = 0,   // at least -GUARD
  parameter ROUNDING    = 0,   // 0 ties to even, 1 ties up, 2 truncate
  parameter GROUP       = 4,   // of fs_sd_to_binary
  parameter ANGLE_WIDTH = 13,  // at least 6
  parameter STEPS       = 10,  // at least 2
  parameter FIRST       = 0,   // the first step's shift; 1 reaches 45 degrees, with gain 1.1644
  // atan(2^-shift) of each step in the units of angle, the first lowest
  parameter [STEPS*ANGLE_WIDTH-1:0] ANGLES = {
    13'd3, 13'd5, 13'd10, 13'd20, 13'd41, 13'd81, 13'd162, 13'd319, 13'd605, 13'd1024
  }
) (
  input  wire                          clk,
  input  wire                          ce,
  input  wire        [ANGLE_WIDTH-1:0] angle,
  input  wire signed [IN_WIDTH-1:0]    in_re,
  input  wire signed [IN_WIDTH-1:0]    in_im,
  output reg  signed [OUT_WIDTH-1:0]   out_re,
  output reg  signed [OUT_WIDTH-1:0]   out_im
);
  localparam WIDTH = OUT_WIDTH + SHIFT + GUARD;
  localparam TOP   = ANGLE_WIDTH - 1;

  wire [4*WIDTH-1:0]   loaded;
  wire                 negate;
  wire [OUT_WIDTH-1:0] re, im;

  fs_sd_cordic_load #(.IN_WIDTH(IN_WIDTH), .GUARD(GUARD), .WIDTH(WIDTH)) load (
    .re(in_re), .im(in_im), .xy(loaded)
  );
  // An angle in the left half plane loses half a turn, and the result is negated instead.
  fs_delay #(.WIDTH(1), .DEPTH(STEPS + 1)) half_turn (
    .clk(clk), .ce(ce), .x(angle[TOP] ^ angle[TOP-1]), .y(negate)
  );

  genvar i;
  generate
    for (i = 0; i <= STEPS; i = i + 1) begin : g_stage
      // The angle left over halves at each step, and so needs a bit less.
      localparam LEFT = i == 0 ? ANGLE_WIDTH : ANGLE_WIDTH - i - FIRST;
      localparam BITS = LEFT > 6 ? LEFT : 6;
      reg [4*WIDTH-1:0] xy_q;
      reg [BITS-1:0]    z_q;

      if (i == 0) begin : g_enter
        always @(posedge clk) if (ce) {xy_q, z_q} <= {loaded, angle[TOP-1], angle[TOP-1:0]};
      end else begin : g_turn
        localparam integer    STEP = i - 1 + FIRST;
        localparam [BITS-1:0] ATAN = ANGLES[(i-1)*ANGLE_WIDTH +: BITS];
        wire               clockwise = $signed(g_stage[i-1].z_q) < 0;
        wire [4*WIDTH-1:0] turned;

        fs_sd_cordic_step #(.WIDTH(WIDTH)) step (
          .shift(STEP[6:0]), .clockwise(clockwise), .xy(g_stage[i-1].xy_q), .turned(turned)
        );
        always @(posedge clk)
          if (ce) begin
            xy_q <= turned;
            z_q      <= g_stage[i-1].z_q[BITS-1:0] + (clockwise ? ATAN : -ATAN);
          end
      end
    end
  endgenerate

  fs_sd_cordic_unload #(
    .WIDTH(WIDTH), .OUT_WIDTH(OUT_WIDTH), .SHIFT(SHIFT + GUARD), .ROUNDING(ROUNDING), .GROUP(GROUP)
  ) unload (.xy(g_stage[STEPS].xy_q), .negate(negate), .re(re), .im(im));
  always @(posedge clk) if (ce) {out_re, out_im} <= {re, im};

  wire unused = &{1'b0, g_stage[STEPS].z_q};
endmodule
