// fs_cordic_directions: the angle path of an unrolled CORDIC.
//
//   for i = FIRST..LAST:  clockwise[i] = z < 0,  z = z -/+ atan(2^-i)
//
// z starts as angle, which has 2^ANGLE_BITS to the turn and lies within 45 degrees of 0. What is
// left of z halves at each step, so each adder is a bit narrower than the one before.
// Latency: clockwise[i] comes (i - FIRST + 1) * REGISTERED enabled clocks after angle.
module fs_cordic_directions #(
  parameter FIRST      = 1,         // 0 or 1
  parameter LAST       = 17,
  parameter ANGLE_BITS = LAST + 5,  // no fewer
  parameter REGISTERED = 1
) (
  input  wire                         clk,
  input  wire                         ce,
  input  wire signed [ANGLE_BITS-3:0] angle,
  output wire [LAST:FIRST]            clockwise
);
  wire [(LAST+1)*ANGLE_BITS-1:0] angles;
  fs_cordic_angles #(.WIDTH(ANGLE_BITS), .COUNT(LAST + 1)) constants (.angles(angles));

  genvar i;
  generate
    for (i = FIRST; i <= LAST; i = i + 1) begin : g_step
      localparam W = i < 2 ? ANGLE_BITS - 2 : ANGLE_BITS - i;
      wire [W-1:0] next, z;
      if (i == FIRST) begin : g_first
        assign next = angle;
      end else begin : g_later
        wire [W-1:0] turn = angles[(i-1)*ANGLE_BITS +: W];
        assign next = g_step[i-1].z[W-1:0] - (g_step[i-1].negative ? -turn : turn);
      end
      fs_delay #(.WIDTH(W), .DEPTH(REGISTERED)) stage (.clk(clk), .ce(ce), .x(next), .y(z));
      wire negative = z[W-1];
      assign clockwise[i] = negative;
      wire unused = &{1'b0, z};
    end
  endgenerate

  wire unused_angles = &{1'b0, angles};
endmodule
