// fs_sd_cordic_step: one CORDIC rotation on signed digits, with no carry chain.
//
//   x' = x - d (y >> shift),  y' = y + d (x >> shift),  d = clockwise ? -1 : +1
//
// Format:   a vector is {y_minus, y_plus, x_minus, x_plus}. A shift drops digits.
// Overflow: none while the results are at most 2^(WIDTH-1) in magnitude.
// Latency:  none
// Model:    signedDigitStep()
module fs_sd_cordic_step #(
  parameter WIDTH = 10
) (
  input  wire [6:0]         shift,
  input  wire               clockwise,
  input  wire [4*WIDTH-1:0] xy,
  output wire [4*WIDTH-1:0] turned
);
  genvar part;
  generate
    for (part = 0; part < 2; part = part + 1) begin : g_part
      wire [WIDTH-1:0] other_plus  = xy[(2-2*part)*WIDTH +: WIDTH] >> shift;
      wire [WIDTH-1:0] other_minus = xy[(3-2*part)*WIDTH +: WIDTH] >> shift;
      wire             subtract    = part == 0 ? ~clockwise : clockwise;
      wire [WIDTH:0]   sum_plus, sum_minus;

      fs_sd_add #(.WIDTH(WIDTH)) add (
        .x_plus(xy[2*part*WIDTH +: WIDTH]), .x_minus(xy[(2*part+1)*WIDTH +: WIDTH]),
        .y_plus(subtract ? other_minus : other_plus), .y_minus(subtract ? other_plus : other_minus),
        .z_plus(sum_plus), .z_minus(sum_minus)
      );
      fs_sd_fold #(.WIDTH(WIDTH)) fold (
        .x_plus(sum_plus), .x_minus(sum_minus),
        .z_plus(turned[2*part*WIDTH +: WIDTH]), .z_minus(turned[(2*part+1)*WIDTH +: WIDTH])
      );
    end
  endgenerate
endmodule
