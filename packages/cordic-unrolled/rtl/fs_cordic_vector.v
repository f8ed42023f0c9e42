// fs_cordic_vector: unrolled vectoring. Turns a vector with x >= 0 onto the x axis.
//
//   for i = 0..LAST:  turn by atan(2^-i) toward the axis, and add that angle to z
//
// z has 2^ANGLE_BITS to the turn. y halves at each step, so its adders narrow. x stops changing
// half way, and is corrected by fs_cordic_scale while the angle is being finished.
// Overflow: none if |in| < 0.36 * 2^(WIDTH-1) and 2^(WIDTH-LAST) >= 2.5 * (LAST + 1).
// Latency:  (LAST + 1) * REGISTERED enabled clocks to out_z;
//           (X_STEPS + FACTORS) * REGISTERED to out_x.
module fs_cordic_vector #(
  parameter WIDTH         = 24,
  parameter LAST          = 18,
  parameter X_STEPS       = 13,  // the smaller of WIDTH / 2 + 1 and LAST + 1
  parameter ANGLE_BITS    = LAST + 5,
  parameter FACTORS       = 0,
  parameter [127:0] SCALE = 128'h0,
  parameter REGISTERED    = 1
) (
  input  wire                    clk,
  input  wire                    ce,
  input  wire signed [WIDTH-1:0] in_x,
  input  wire signed [WIDTH-1:0] in_y,
  input  wire [ANGLE_BITS-1:0]   in_z,
  output wire signed [WIDTH-1:0] out_x,
  output wire [ANGLE_BITS-1:0]   out_z
);
  wire [(LAST+1)*ANGLE_BITS-1:0] angles;
  fs_cordic_angles #(.WIDTH(ANGLE_BITS), .COUNT(LAST + 1)) constants (.angles(angles));

  genvar i;
  generate
    for (i = 0; i <= LAST + 1; i = i + 1) begin : g_step
      localparam W = i < 1 ? WIDTH : WIDTH + 1 - i;
      localparam EARLIER_W = i < 2 ? WIDTH : W + 1;
      // What enters step i.
      wire [WIDTH-1:0]      x;
      wire [W-1:0]          y;
      wire [ANGLE_BITS-1:0] z;
      wire                  below = y[W-1];
      if (i == 0) begin : g_input
        assign x = in_x;
        assign y = in_y;
        assign z = in_z;
      end else begin : g_turned
        wire                  up   = g_step[i-1].below;
        wire [WIDTH-1:0]      x0   = {1'b0, g_step[i-1].x[WIDTH-2:0]};
        wire [ANGLE_BITS-1:0] turn = angles[(i-1)*ANGLE_BITS +: ANGLE_BITS];
        wire [WIDTH-1:0]      next_x;
        wire [W-1:0]          next_y;
        wire [ANGLE_BITS-1:0] next_z = g_step[i-1].z - (up ? turn : -turn);
        if (i <= X_STEPS) begin : g_growing
          fs_shift_add #(.WIDTH(WIDTH), .B_WIDTH(EARLIER_W), .SHIFT(i - 1)) add_x (
            .subtract(up), .a(x0), .b(g_step[i-1].y), .y(next_x)
          );
        end else begin : g_settled
          assign next_x = x0;
        end
        fs_shift_add #(.WIDTH(W), .B_WIDTH(WIDTH), .SHIFT(i - 1)) add_y (
          .subtract(!up), .a(g_step[i-1].y[W-1:0]), .b(x0), .y(next_y)
        );
        fs_delay #(.WIDTH(WIDTH), .DEPTH(REGISTERED)) stage_x (.clk(clk), .ce(ce), .x(next_x), .y(x));
        fs_delay #(.WIDTH(W), .DEPTH(REGISTERED)) stage_y (.clk(clk), .ce(ce), .x(next_y), .y(y));
        fs_delay #(.WIDTH(ANGLE_BITS), .DEPTH(REGISTERED)) stage_z (
          .clk(clk), .ce(ce), .x(next_z), .y(z)
        );
      end
      wire unused = &{1'b0, x, y, below};
    end
  endgenerate

  fs_cordic_scale #(.WIDTH(WIDTH), .FACTORS(FACTORS), .SCALE(SCALE), .REGISTERED(REGISTERED)) scale (
    .clk(clk), .ce(ce), .x({1'b0, g_step[X_STEPS].x[WIDTH-2:0]}), .y(out_x)
  );
  assign out_z = g_step[LAST+1].z;
endmodule
