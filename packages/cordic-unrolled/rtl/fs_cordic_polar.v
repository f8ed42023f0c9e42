// fs_cordic_polar: the length and angle of a vector.
//
//   out_magnitude = round(gain * |in| * 2^(FRACTION - DROP))
//   out_phase     = round(angle(in) / (2 pi) * 2^PHASE_WIDTH), modulo a turn; 0 for (0, 0)
//
// gain is 1.646760 times the factors in SCALE (see fs_cordic_scale).
//
// Overflow: none, if 2^(WIDTH-LAST) >= 2.5 * (LAST + 1) and OUT_WIDTH has room for
//           sqrt(2) * gain.
// Latency:  none if FORM is 0. Pipelined, 2 + max(LAST + 1, X_STEPS + FACTORS + 1) enabled
//           clocks. Iterative, LAST + FACTORS + 3.
// Model:    cordicPolar()
module fs_cordic_polar #(
  parameter FORM          = 1,  // 0 combinational, 1 pipelined, 2 iterative
  parameter IN_WIDTH      = 16,
  parameter OUT_WIDTH     = 16,
  parameter PHASE_WIDTH   = 20,
  parameter FRACTION      = 6,         // bits kept below the input's LSB
  parameter DROP          = IN_WIDTH + FRACTION + 2 - OUT_WIDTH,
  parameter LAST          = PHASE_WIDTH - 2,
  parameter ANGLE_BITS    = LAST + 5,  // more than PHASE_WIDTH
  parameter FACTORS       = 0,
  parameter [127:0] SCALE = 128'h0,
  parameter ROUNDING      = 0          // of the magnitude, as in fs_round
) (
  input  wire                          clk,
  input  wire                          rst,
  input  wire                          ce,
  input  wire                          in_valid,
  output wire                          in_ready,  // always high unless iterative
  input  wire signed [IN_WIDTH-1:0]    in_x,
  input  wire signed [IN_WIDTH-1:0]    in_y,
  output wire                          out_valid,
  output wire signed [OUT_WIDTH-1:0]   out_magnitude,
  output wire signed [PHASE_WIDTH-1:0] out_phase
);
  localparam REGISTERED = FORM != 0 ? 1 : 0;
  localparam WIDTH      = IN_WIDTH + FRACTION + 2;
  localparam X_STEPS    = WIDTH / 2 < LAST ? WIDTH / 2 + 1 : LAST + 1;
  // Clocks from the folded vector to the length and to the angle, and to when both are taken.
  localparam X_CYCLES = X_STEPS + FACTORS;
  localparam Z_CYCLES = LAST + 1;
  localparam CYCLES   = X_CYCLES < Z_CYCLES ? Z_CYCLES : X_CYCLES + 1;

  // A vector on the left is turned by half a turn. z also starts with the half that rounds it.
  wire left = in_x[IN_WIDTH-1];
  wire [ANGLE_BITS-1:0] start =
    {left, {ANGLE_BITS-1{1'b0}}} | ({{ANGLE_BITS-1{1'b0}}, 1'b1} << (ANGLE_BITS - PHASE_WIDTH - 1));
  wire [WIDTH-1:0] folded_x, folded_y, length;
  fs_cordic_fold #(.IN_WIDTH(IN_WIDTH), .FRACTION(FRACTION), .WIDTH(WIDTH)) fold (
    .quarters({left, 1'b0}), .in_x(in_x), .in_y(in_y), .out_x(folded_x), .out_y(folded_y)
  );

  wire [OUT_WIDTH-1:0] rounded, magnitude;
  fs_round #(.IN_WIDTH(WIDTH), .OUT_WIDTH(OUT_WIDTH), .SHIFT(DROP), .ROUNDING(ROUNDING)) round (
    .x(length), .y(rounded)
  );
  // Any other vector is at least half an input LSB long by now.
  wire is_zero = ~|length[WIDTH-1:FRACTION-1];

  wire [ANGLE_BITS-1:0] z, angle;
  wire                  no_angle, finished;
  generate
    if (FORM == 2) begin : g_iterative
      wire [WIDTH-1:0] unused_y;
      fs_cordic_loop #(
        .WIDTH(WIDTH), .FIRST(0), .LAST(LAST), .ANGLE_BITS(ANGLE_BITS), .VECTORING(1),
        .FACTORS(FACTORS), .SCALE(SCALE)
      ) loop (
        .clk(clk), .rst(rst), .ce(ce), .in_valid(in_valid), .in_ready(in_ready),
        .in_x(folded_x), .in_y(folded_y), .in_z(start),
        .done(finished), .x(length), .y(unused_y), .z(z)
      );
      assign {no_angle, magnitude, angle} = {is_zero, rounded, z};
    end else begin : g_unrolled
      wire [WIDTH-1:0]      x0, y0;
      wire [ANGLE_BITS-1:0] z0;
      fs_delay #(.WIDTH(2 * WIDTH + ANGLE_BITS), .DEPTH(REGISTERED)) folded (
        .clk(clk), .ce(ce), .x({start, folded_y, folded_x}), .y({z0, y0, x0})
      );
      fs_cordic_vector #(
        .WIDTH(WIDTH), .LAST(LAST), .X_STEPS(X_STEPS), .ANGLE_BITS(ANGLE_BITS),
        .FACTORS(FACTORS), .SCALE(SCALE), .REGISTERED(REGISTERED)
      ) vector (
        .clk(clk), .ce(ce), .in_x(x0), .in_y(y0), .in_z(z0), .out_x(length), .out_z(z)
      );
      fs_delay #(.WIDTH(OUT_WIDTH + 1), .DEPTH((CYCLES - X_CYCLES) * REGISTERED)) align_length (
        .clk(clk), .ce(ce), .x({is_zero, rounded}), .y({no_angle, magnitude})
      );
      fs_delay #(.WIDTH(ANGLE_BITS), .DEPTH((CYCLES - Z_CYCLES) * REGISTERED)) align_angle (
        .clk(clk), .ce(ce), .x(z), .y(angle)
      );
      fs_flag_delay #(.DEPTH((1 + CYCLES) * REGISTERED)) valid (
        .clk(clk), .rst(rst), .ce(ce), .x(in_valid), .y(finished)
      );
      assign in_ready = 1'b1;
    end
  endgenerate

  wire [PHASE_WIDTH-1:0] phase = no_angle ? {PHASE_WIDTH{1'b0}} : angle[ANGLE_BITS-1 -: PHASE_WIDTH];
  fs_delay #(.WIDTH(OUT_WIDTH + PHASE_WIDTH), .DEPTH(REGISTERED)) result (
    .clk(clk), .ce(ce), .x({phase, magnitude}), .y({out_phase, out_magnitude})
  );
  fs_flag_delay #(.DEPTH(REGISTERED)) result_valid (
    .clk(clk), .rst(rst), .ce(ce), .x(finished), .y(out_valid)
  );

  wire unused = &{1'b0, angle};
endmodule
