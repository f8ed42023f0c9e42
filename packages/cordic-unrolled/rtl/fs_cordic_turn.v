// fs_cordic_turn: the vector path of an unrolled CORDIC.
//
// Micro-rotations by atan(2^-i), i = FIRST..LAST, then the gain correction of fs_cordic_scale.
//
// Overflow: wraps; leave room for a gain of 1.1644, or of 1.6468 if FIRST is 0.
// Latency:  (LAST - FIRST + 1 + FACTORS) * REGISTERED enabled clocks.
//           clockwise[i] comes (i - FIRST) * REGISTERED enabled clocks after the vector.
module fs_cordic_turn #(
  parameter WIDTH         = 21,
  parameter FIRST         = 1,
  parameter LAST          = 17,
  parameter FACTORS       = 0,
  parameter [127:0] SCALE = 128'h0,
  parameter REGISTERED    = 1
) (
  input  wire                    clk,
  input  wire                    ce,
  input  wire [LAST:FIRST]       clockwise,
  input  wire signed [WIDTH-1:0] in_x,
  input  wire signed [WIDTH-1:0] in_y,
  output wire signed [WIDTH-1:0] out_x,
  output wire signed [WIDTH-1:0] out_y
);
  genvar i;
  generate
    for (i = FIRST; i <= LAST + 1; i = i + 1) begin : g_step
      wire [WIDTH-1:0] x, y;  // what enters step i
      if (i == FIRST) begin : g_input
        assign x = in_x;
        assign y = in_y;
      end else begin : g_turned
        wire [WIDTH-1:0] next_x, next_y;
        fs_cordic_step #(.WIDTH(WIDTH), .SHIFT(i - 1)) step (
          .clockwise(clockwise[i-1]), .in_x(g_step[i-1].x), .in_y(g_step[i-1].y),
          .out_x(next_x), .out_y(next_y)
        );
        fs_delay #(.WIDTH(WIDTH), .DEPTH(REGISTERED))
          stage_x (.clk(clk), .ce(ce), .x(next_x), .y(x)),
          stage_y (.clk(clk), .ce(ce), .x(next_y), .y(y));
      end
    end
  endgenerate

  fs_cordic_scale #(.WIDTH(WIDTH), .FACTORS(FACTORS), .SCALE(SCALE), .REGISTERED(REGISTERED))
    scale_x (.clk(clk), .ce(ce), .x(g_step[LAST+1].x), .y(out_x)),
    scale_y (.clk(clk), .ce(ce), .x(g_step[LAST+1].y), .y(out_y));
endmodule
