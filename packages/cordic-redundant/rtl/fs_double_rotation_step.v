// fs_double_rotation_step: two half rotations at once, so that the gain is constant though the
// direction q, read from three digits of the redundant angle z, may be 0.
//
//   x' = x - q 2^-SHIFT y - p 2^-(2 SHIFT + 2) x,  p = q != 0 ? +1 : -1
//   y' = y + q 2^-SHIFT x - p 2^-(2 SHIFT + 2) y
//   z' = z - q ANGLE
//
// Format:   a word is {negabits, posibits}. The top digit of z is worth 2^(1-SHIFT) radians.
// Overflow: none while x and y stay within 2^(WIDTH-1).
// Latency:  1 enabled clock
module fs_double_rotation_step #(
  parameter               WIDTH   = 16,
  parameter               Z_WIDTH = 12,       // at least 4
  parameter [7:0]         SHIFT   = 1,
  parameter [Z_WIDTH-1:0] ANGLE   = 12'd1003,
  parameter               SECOND  = 1         // 0 leaves out the p terms, once they are too small
) (
  input  wire                 clk,
  input  wire                 ce,
  input  wire [2*WIDTH-1:0]   in_re,
  input  wire [2*WIDTH-1:0]   in_im,
  input  wire [2*Z_WIDTH-1:0] in_z,
  output reg  [2*WIDTH-1:0]   out_re,
  output reg  [2*WIDTH-1:0]   out_im,
  output reg  [2*Z_WIDTH-3:0] out_z
);
  wire [2:0] top_plus  = in_z[Z_WIDTH-1 -: 3];
  wire [2:0] top_minus = ~in_z[2*Z_WIDTH-1 -: 3];
  // The sign of a digit string is that of its first nonzero digit.
  wire [2:0] nonzero   = top_plus ^ top_minus;
  wire       turns     = |nonzero;
  wire       forward   = nonzero[2] ? top_plus[2] : nonzero[1] ? top_plus[1] : nonzero[0] & top_plus[0];
  wire       backward  = turns & ~forward;

  wire [4*WIDTH-1:0] sample = {in_im, in_re};
  wire [4*WIDTH-1:0] turned;

  genvar part;
  generate
    for (part = 0; part < 2; part = part + 1) begin : g_part
      wire [2*WIDTH-1:0] own = sample[2*WIDTH*part +: 2*WIDTH];
      wire [2*WIDTH-1:0] crossed, rotated;

      fs_posibit_term #(.WIDTH(WIDTH), .COUNT(1), .SHIFTS(SHIFT)) first_term (
        .select(turns), .negate(part == 0 ? forward : backward),
        .x(sample[2*WIDTH*(1-part) +: 2*WIDTH]), .y(crossed)
      );
      fs_posibit_sum #(.WIDTH(WIDTH)) first_sum (.a(own), .b(crossed), .y(rotated));
      if (SECOND != 0) begin : g_second
        wire [2*WIDTH-1:0] evening;
        fs_posibit_term #(.WIDTH(WIDTH), .COUNT(1), .SHIFTS(SHIFT + SHIFT + 8'd2)) second_term (
          .select(1'b1), .negate(turns), .x(own), .y(evening)
        );
        fs_posibit_sum #(.WIDTH(WIDTH)) second_sum (
          .a(rotated), .b(evening), .y(turned[2*WIDTH*part +: 2*WIDTH])
        );
      end else begin : g_plain
        assign turned[2*WIDTH*part +: 2*WIDTH] = rotated;
      end
    end
  endgenerate

  wire [2*Z_WIDTH-1:0] z_step = {{Z_WIDTH{1'b1}}, turns ? ANGLE : {Z_WIDTH{1'b0}}};
  wire [2*Z_WIDTH-1:0] z_sum;
  wire [Z_WIDTH-2:0]   z_plus, z_minus;

  fs_posibit_sum #(.WIDTH(Z_WIDTH)) angle_sum (.a(in_z), .b(forward ? ~z_step : z_step), .y(z_sum));
  fs_sd_fold #(.WIDTH(Z_WIDTH - 1)) halve (
    .x_plus(z_sum[Z_WIDTH-1:0]), .x_minus(~z_sum[Z_WIDTH +: Z_WIDTH]),
    .z_plus(z_plus), .z_minus(z_minus)
  );

  always @(posedge clk) if (ce) {out_im, out_re, out_z} <= {turned, ~z_minus, z_plus};
endmodule
