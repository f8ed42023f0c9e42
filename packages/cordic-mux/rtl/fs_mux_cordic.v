// fs_mux_cordic: cosine and sine in the first quadrant, by a CORDIC whose first stages are
// multiplexers.
//
// The start vector is (start, 0) and the first turn is always anticlockwise, so after MUX_STAGES
// stages the vector is one of 2^(MUX_STAGES-1) constants, picked by the signs of z. Word n of
// VECTORS is its x where bit i-1 of n says that stage i turned clockwise; by symmetry about 45
// degrees, its y is word ~n. With MUX_STAGES = 0 this is the plain CORDIC, and reads start.
//
// angle is 0 to 90 degrees, in the units of ANGLES: word i, of Z_WIDTH bits, is atan(2^-i).
// The defaults are Chaudhary and Lakshmi's: whole degrees, and 100 stands for 1.
// Overflow: none if the amplitude and the rounding noise fit WIDTH.
// Latency:  one enabled clock for each bit set in REGISTERS; bit i follows stage i.
// Model:    muxSinCos()
module fs_mux_cordic #(
  parameter WIDTH      = 8,
  parameter STAGES     = 6,
  parameter MUX_STAGES = 3,  // 0, or 2 to STAGES
  parameter Z_WIDTH    = 8,
  parameter ADDERS     = 0,  // as in fs_mux_cordic_add
  parameter [STAGES-1:0]         REGISTERS = 6'b011110,
  parameter [STAGES*Z_WIDTH-1:0] ANGLES    = {8'd2, 8'd4, 8'd7, 8'd14, 8'd27, 8'd45},
  parameter                      CHOICES   = MUX_STAGES > 1 ? 2 ** (MUX_STAGES - 1) : 1,
  parameter [CHOICES*WIDTH-1:0]  VECTORS   = {8'd99, 8'd53, 8'd83, 8'd7}
) (
  input  wire                      clk,
  input  wire                      ce,
  input  wire signed [WIDTH-1:0]   start,
  input  wire [Z_WIDTH-2:0]        angle,
  output wire signed [WIDTH-1:0]   out_cos,
  output wire signed [WIDTH-1:0]   out_sin,
  output wire signed [Z_WIDTH-1:0] residual
);
  // The bits that z needs on entering a stage: what is left of it about halves each time.
  function integer z_bits(input integer stage);
    reg [Z_WIDTH-1:0] most, step;
    integer           n;
    begin
      most = ANGLES[Z_WIDTH-1:0] << 1;
      for (n = 0; n < stage; n = n + 1) begin
        step = ANGLES[n*Z_WIDTH +: Z_WIDTH];
        most = most > step << 1 ? most - step : step;
      end
      z_bits = 1;
      for (n = 0; n < Z_WIDTH - 1; n = n + 1) if (most[n]) z_bits = n + 2;
    end
  endfunction

  function [2*WIDTH-1:0] rails(input [WIDTH-1:0] word);
    rails = ADDERS == 0 ? {{WIDTH{1'b0}}, word}
                        : {word[WIDTH-1], {WIDTH{1'b0}}, word[WIDTH-2:0]};
  endfunction

  genvar i, n;
  generate
    for (i = 0; i <= STAGES; i = i + 1) begin : g_stage
      localparam W = z_bits(i);
      // What enters stage i. Bit j of turns is set if stage j turned clockwise.
      wire [2*WIDTH-1:0] x, y;
      wire [W-1:0]       z;
      wire [STAGES-1:0]  turns;
      wire               clockwise = i > 0 && z[W-1];

      if (i == 0) begin : g_start
        wire [Z_WIDTH-1:0] first = {1'b0, angle};
        assign {x, y, z, turns} = {rails(start), {2*WIDTH{1'b0}}, first[W-1:0], {STAGES{1'b0}}};
        wire unused_top = &{1'b0, first};
      end else begin : g_turned
        wire               back = g_stage[i-1].clockwise;
        wire [W-1:0]       step = ANGLES[(i-1)*Z_WIDTH +: W];
        wire [W-1:0]       next_z = g_stage[i-1].z[W-1:0] - (back ? -step : step);
        wire [STAGES-1:0]  next_turns = g_stage[i-1].turns | ({{STAGES-1{1'b0}}, back} << (i - 1));
        wire [2*WIDTH-1:0] next_x, next_y;

        if (i < MUX_STAGES) begin : g_angle_only
          assign {next_x, next_y} = {4*WIDTH{1'b0}};
        end else if (i == MUX_STAGES) begin : g_multiplexers
          // A heap: node n chooses between nodes 2n and 2n+1, and the leaves are the constants.
          for (n = 2 * CHOICES - 1; n > 0; n = n - 1) begin : g_node
            wire [WIDTH-1:0] node_x, node_y;
            if (n >= CHOICES) begin : g_constant
              assign node_x = VECTORS[(n-CHOICES)*WIDTH +: WIDTH];
              assign node_y = VECTORS[(2*CHOICES-1-n)*WIDTH +: WIDTH];
            end else begin : g_choice
              wire pick = next_turns[MUX_STAGES-$clog2(n+1)];
              assign node_x = pick ? g_node[2*n+1].node_x : g_node[2*n].node_x;
              assign node_y = pick ? g_node[2*n+1].node_y : g_node[2*n].node_y;
            end
          end
          assign {next_x, next_y} = {rails(g_node[1].node_x), rails(g_node[1].node_y)};
        end else begin : g_adders
          fs_mux_cordic_add #(.WIDTH(WIDTH), .SHIFT(i - 1), .ADDERS(ADDERS))
            add_x (.subtract(!back), .a(g_stage[i-1].x), .b(g_stage[i-1].y), .y(next_x)),
            add_y (.subtract(back), .a(g_stage[i-1].y), .b(g_stage[i-1].x), .y(next_y));
        end

        fs_delay #(.WIDTH(4 * WIDTH + W + STAGES), .DEPTH(REGISTERS[i-1] ? 1 : 0)) rank (
          .clk(clk), .ce(ce), .x({next_x, next_y, next_z, next_turns}), .y({x, y, z, turns})
        );
      end
      wire unused = &{1'b0, x, y, z, turns, clockwise};
    end
  endgenerate

  wire [2*WIDTH-1:0] last_x = g_stage[STAGES].x, last_y = g_stage[STAGES].y;
  assign out_cos = last_x[WIDTH-1:0] - last_x[2*WIDTH-1:WIDTH];
  assign out_sin = last_y[WIDTH-1:0] - last_y[2*WIDTH-1:WIDTH];
  fs_round #(.IN_WIDTH(z_bits(STAGES)), .OUT_WIDTH(Z_WIDTH), .SHIFT(0)) widen (
    .x(g_stage[STAGES].z), .y(residual)
  );
endmodule
