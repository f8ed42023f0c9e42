// fs_cordic_rotate: turn a vector by any angle.
//
//   out = round(gain * in * exp(2 pi j in_phase / 2^PHASE_WIDTH) * 2^(FRACTION - DROP))
//
// gain is 1.164435 times the factors in SCALE (see fs_cordic_scale). The nearest quarter turn is
// a swap and negations; steps 1..LAST do the rest, to within 2^-LAST rad.
//
// Overflow: none at the default WIDTH, if OUT_WIDTH has room for sqrt(2) * gain.
// Latency:  LAST + FACTORS + 2 enabled clocks, or none if FORM is 0.
// Model:    cordicRotate()
module fs_cordic_rotate #(
  parameter FORM          = 1,  // 0 combinational, 1 pipelined, 2 iterative
  parameter IN_WIDTH      = 16,
  parameter OUT_WIDTH     = 16,
  parameter PHASE_WIDTH   = 20,  // at least 3
  parameter FRACTION      = 3,   // bits kept below the input's LSB
  parameter WIDTH         = IN_WIDTH + FRACTION + 1,
  parameter DROP          = WIDTH - OUT_WIDTH,
  parameter LAST          = OUT_WIDTH + 1,
  parameter ANGLE_BITS    = LAST + 5,
  parameter FACTORS       = 0,
  parameter [127:0] SCALE = 128'h0,
  parameter ROUNDING      = 0    // as in fs_round
) (
  input  wire                        clk,
  input  wire                        rst,
  input  wire                        ce,
  input  wire                        in_valid,
  output wire                        in_ready,  // always high unless iterative
  input  wire signed [IN_WIDTH-1:0]  in_x,
  input  wire signed [IN_WIDTH-1:0]  in_y,
  input  wire [PHASE_WIDTH-1:0]      in_phase,
  output wire                        out_valid,
  output wire signed [OUT_WIDTH-1:0] out_x,
  output wire signed [OUT_WIDTH-1:0] out_y
);
  localparam REGISTERED = FORM != 0 ? 1 : 0;

  wire [PHASE_WIDTH+ANGLE_BITS-1:0] padded = {in_phase, {ANGLE_BITS{1'b0}}};
  wire [ANGLE_BITS-3:0] angle = padded[PHASE_WIDTH +: ANGLE_BITS-2];
  wire [1:0] quarters = in_phase[PHASE_WIDTH-1 -: 2] + {1'b0, in_phase[PHASE_WIDTH-3]};
  wire [WIDTH-1:0] folded_x, folded_y, turned_x, turned_y;
  wire             turned;

  fs_cordic_fold #(.IN_WIDTH(IN_WIDTH), .FRACTION(FRACTION), .WIDTH(WIDTH)) fold (
    .quarters(quarters), .in_x(in_x), .in_y(in_y), .out_x(folded_x), .out_y(folded_y)
  );

  generate
    if (FORM == 2) begin : g_iterative
      wire [ANGLE_BITS-3:0] unused_z;
      fs_cordic_loop #(
        .WIDTH(WIDTH), .LAST(LAST), .ANGLE_BITS(ANGLE_BITS), .FACTORS(FACTORS), .SCALE(SCALE)
      ) loop (
        .clk(clk), .rst(rst), .ce(ce), .in_valid(in_valid), .in_ready(in_ready),
        .in_x(folded_x), .in_y(folded_y), .in_z(angle),
        .done(turned), .x(turned_x), .y(turned_y), .z(unused_z)
      );
    end else begin : g_unrolled
      wire [WIDTH-1:0] x, y;
      wire [LAST:1]    clockwise;
      fs_delay #(.WIDTH(2 * WIDTH), .DEPTH(REGISTERED)) folded (
        .clk(clk), .ce(ce), .x({folded_y, folded_x}), .y({y, x})
      );
      fs_cordic_directions #(.LAST(LAST), .ANGLE_BITS(ANGLE_BITS), .REGISTERED(REGISTERED)) path (
        .clk(clk), .ce(ce), .angle(angle), .clockwise(clockwise)
      );
      fs_cordic_turn #(
        .WIDTH(WIDTH), .LAST(LAST), .FACTORS(FACTORS), .SCALE(SCALE), .REGISTERED(REGISTERED)
      ) turn (
        .clk(clk), .ce(ce), .clockwise(clockwise), .in_x(x), .in_y(y),
        .out_x(turned_x), .out_y(turned_y)
      );
      fs_flag_delay #(.DEPTH((1 + LAST + FACTORS) * REGISTERED)) valid (
        .clk(clk), .rst(rst), .ce(ce), .x(in_valid), .y(turned)
      );
      assign in_ready = 1'b1;
    end
  endgenerate

  wire [OUT_WIDTH-1:0] rounded_x, rounded_y;
  fs_round #(.IN_WIDTH(WIDTH), .OUT_WIDTH(OUT_WIDTH), .SHIFT(DROP), .ROUNDING(ROUNDING))
    round_x (.x(turned_x), .y(rounded_x)),
    round_y (.x(turned_y), .y(rounded_y));
  fs_delay #(.WIDTH(2 * OUT_WIDTH), .DEPTH(REGISTERED)) result (
    .clk(clk), .ce(ce), .x({rounded_y, rounded_x}), .y({out_y, out_x})
  );
  fs_flag_delay #(.DEPTH(REGISTERED)) result_valid (
    .clk(clk), .rst(rst), .ce(ce), .x(turned), .y(out_valid)
  );

  wire unused = &{1'b0, padded};
endmodule
