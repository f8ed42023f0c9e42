// fs_hybrid_turn: the m-CORDIC, which stops turning once the angle left is small.
//
//   for i = 0..STAGES-1:  stop if angle = 0, or if i >= MIN_STEPS and |z| <= atan(2^-THRESHOLD);
//                         else turn by atan(2^-i) toward z = 0
//
// angle is 0 up to 90 degrees, with 2^ANGLE_BITS to the turn. A stopped sample passes the
// remaining stages unchanged. The gain, up to 1.6468, is left to the caller.
//
// Overflow: wraps; leave room for the gain.
// Latency:  STAGES enabled clocks; angle comes 2 clocks before its sample. unturned comes
//           with the result.
// Model:    hybridDirections()
module fs_hybrid_turn #(
  parameter WIDTH      = 18,
  parameter THRESHOLD  = 10,
  parameter STAGES     = THRESHOLD + 1,  // no more
  parameter MIN_STEPS  = 6,
  parameter ANGLE_BITS = THRESHOLD + 6   // at least THRESHOLD + 5
) (
  input  wire                    clk,
  input  wire                    ce,
  input  wire [ANGLE_BITS-3:0]   angle,
  input  wire signed [WIDTH-1:0] in_x,
  input  wire signed [WIDTH-1:0] in_y,
  output wire signed [WIDTH-1:0] out_x,
  output wire signed [WIDTH-1:0] out_y,
  output wire                    unturned  // the angle was 0, so the gain is 1
);
  wire [(THRESHOLD+1)*ANGLE_BITS-1:0] angles;
  fs_cordic_angles #(.WIDTH(ANGLE_BITS), .COUNT(THRESHOLD + 1)) constants (.angles(angles));

  genvar i;
  generate
    for (i = 0; i < STAGES; i = i + 1) begin : g_stage
      localparam W = i < 1 ? ANGLE_BITS - 1 : ANGLE_BITS - i;
      // z runs on past a stop, since done remembers it: the comparator is not in z's path.
      reg  signed [W-1:0] z;
      reg                 clockwise, done;
      reg  [WIDTH-1:0]    x, y;
      wire signed [W-1:0] limit = angles[THRESHOLD*ANGLE_BITS +: W];
      wire                near  = i >= MIN_STEPS && z <= limit && z >= -limit;
      wire [WIDTH-1:0]    x0, y0, next_x, next_y;

      if (i == 0) begin : g_first
        assign {x0, y0} = {in_x, in_y};
        always @(posedge clk)
          if (ce) begin
            z    <= {1'b0, angle};
            done <= near || z == {W{1'b0}};
          end
      end else begin : g_later
        wire [W-1:0] turn = angles[(i-1)*ANGLE_BITS +: W];
        assign {x0, y0} = {g_stage[i-1].x, g_stage[i-1].y};
        always @(posedge clk)
          if (ce) begin
            z    <= g_stage[i-1].z[W-1:0] - (g_stage[i-1].negative ? -turn : turn);
            done <= near || g_stage[i-1].done;
          end
      end
      wire negative = z[W-1];

      fs_cordic_step #(.WIDTH(WIDTH), .SHIFT(i)) step (
        .clockwise(clockwise), .in_x(x0), .in_y(y0), .out_x(next_x), .out_y(next_y)
      );
      always @(posedge clk)
        if (ce) begin
          clockwise <= negative;
          x <= done ? x0 : next_x;
          y <= done ? y0 : next_y;
        end
    end
  endgenerate

  reg was_zero;
  always @(posedge clk) if (ce) was_zero <= g_stage[0].z == {ANGLE_BITS-1{1'b0}};
  fs_delay #(.WIDTH(1), .DEPTH(STAGES)) zero_flag (.clk(clk), .ce(ce), .x(was_zero), .y(unturned));
  assign out_x = g_stage[STAGES-1].x;
  assign out_y = g_stage[STAGES-1].y;

  wire unused = &{1'b0, angles};
endmodule
