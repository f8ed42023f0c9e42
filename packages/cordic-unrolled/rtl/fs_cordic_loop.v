// fs_cordic_loop: an iterative CORDIC, one micro-rotation a clock on one set of adders.
//
// Gives the same bits as fs_cordic_directions with fs_cordic_turn or, if VECTORING, as
// fs_cordic_vector. The factors of the gain correction take a clock each on the same adders.
//
// A vector is taken when in_valid and in_ready are high. LAST - FIRST + 2 + FACTORS enabled
// clocks later, done is high for a clock with the result, and in_ready is high again.
module fs_cordic_loop #(
  parameter WIDTH         = 20,
  parameter FIRST         = 1,
  parameter LAST          = 17,
  parameter ANGLE_BITS    = LAST + 5,
  parameter VECTORING     = 0,
  parameter Z_WIDTH       = VECTORING != 0 ? ANGLE_BITS : ANGLE_BITS - 2,
  parameter FACTORS       = 0,
  parameter [127:0] SCALE = 128'h0
) (
  input  wire                    clk,
  input  wire                    rst,
  input  wire                    ce,
  input  wire                    in_valid,
  output wire                    in_ready,
  input  wire signed [WIDTH-1:0] in_x,
  input  wire signed [WIDTH-1:0] in_y,
  input  wire [Z_WIDTH-1:0]      in_z,
  output reg                     done,
  output reg  signed [WIDTH-1:0] x,
  output reg  signed [WIDTH-1:0] y,
  output reg  [Z_WIDTH-1:0]      z
);
  localparam TURNS      = LAST - FIRST + 1;
  localparam STEPS      = TURNS + FACTORS;
  localparam STEP_BITS  = $clog2(STEPS);
  localparam SHIFT_BITS = $clog2(TURNS + (FACTORS > 0 ? WIDTH : 0));
  localparam ENTRY      = SHIFT_BITS + Z_WIDTH + 3;

  wire [(LAST+1)*ANGLE_BITS-1:0] angles;
  fs_cordic_angles #(.WIDTH(ANGLE_BITS), .COUNT(LAST + 1)) constants (.angles(angles));

  // What each step does. It is looked up a clock early, and is 0 wherever it does not matter.
  wire [ENTRY-1:0] schedule [0:2**STEP_BITS-1];
  genvar n;
  generate
    for (n = 0; n < 2 ** STEP_BITS; n = n + 1) begin : g_entry
      localparam integer K = n < TURNS ? n : {25'd0, SCALE[8*((n-TURNS)&15) +: 7]} - FIRST;
      if (n < TURNS) begin : g_turn
        wire [Z_WIDTH-1:0] angle = angles[(n+FIRST)*ANGLE_BITS +: Z_WIDTH];
        assign schedule[n] = {n == STEPS - 1, 2'b00, K[SHIFT_BITS-1:0], angle};
      end else if (n < STEPS) begin : g_factor
        localparam SUBTRACT = SCALE[8*(n-TURNS)+7];
        assign schedule[n] = {n == STEPS - 1, 1'b1, SUBTRACT, K[SHIFT_BITS-1:0], {Z_WIDTH{1'b0}}};
      end else begin : g_spare
        assign schedule[n] = {ENTRY{1'b0}};
      end
    end
  endgenerate

  reg                  idle, last, scaling, shrink;
  reg [STEP_BITS-1:0]  upcoming;
  reg [SHIFT_BITS-1:0] shift;
  reg [Z_WIDTH-1:0]    turn;
  wire finishing = !idle && last;
  assign in_ready = idle;

  always @(posedge clk)
    if (rst) begin
      idle     <= 1'b1;
      done     <= 1'b0;
      upcoming <= {STEP_BITS{1'b0}};
    end else if (ce) begin
      idle     <= idle ? !in_valid : last;
      done     <= finishing;
      upcoming <= (idle ? in_valid : !last) ? upcoming + 1'b1 : {STEP_BITS{1'b0}};
    end

  // The shifters leave the last place of the shift to fs_shift_add, which rounds with that bit.
  localparam SPARE = FIRST == 0 ? 1 : 0;
  wire signed [WIDTH:0] from_x = {scaling ? y : x, 1'b0};
  wire signed [WIDTH:0] from_y = {scaling ? x : y, 1'b0};
  wire signed [WIDTH:0] shifted_x = from_x >>> shift;
  wire signed [WIDTH:0] shifted_y = from_y >>> shift;

  wire clockwise = VECTORING != 0 ? !y[WIDTH-1] : z[Z_WIDTH-1];
  wire [WIDTH-1:0] next_x, next_y;
  wire [Z_WIDTH-1:0] next_z;
  fs_shift_add #(.WIDTH(WIDTH), .B_WIDTH(WIDTH + SPARE), .SHIFT(1))
    add_x (.subtract(scaling ? shrink : !clockwise), .a(x), .b(shifted_y[WIDTH:1-SPARE]), .y(next_x)),
    add_y (.subtract(scaling ? shrink : clockwise), .a(y), .b(shifted_x[WIDTH:1-SPARE]), .y(next_y));
  fs_shift_add #(.WIDTH(Z_WIDTH), .SHIFT(0)) add_z (
    .subtract(!clockwise), .a(z), .b(turn), .y(next_z)
  );

  always @(posedge clk)
    if (ce) begin
      {last, scaling, shrink, shift, turn} <= schedule[upcoming];
      x <= idle ? in_x : next_x;
      y <= idle ? in_y : next_y;
      z <= idle ? in_z : next_z;
    end

  wire unused = &{1'b0, angles, shifted_x[0], shifted_y[0]};
endmodule
