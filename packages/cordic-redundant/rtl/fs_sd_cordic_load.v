// fs_sd_cordic_load: a binary sample as a vector of signed digits. Wiring only.
//
//   xy = (re, im) * 2^GUARD, as {y_minus, y_plus, x_minus, x_plus}
module fs_sd_cordic_load #(
  parameter IN_WIDTH = 10,
  parameter GUARD    = 0,
  parameter WIDTH    = 10   // at least IN_WIDTH + GUARD
) (
  input  wire signed [IN_WIDTH-1:0] re,
  input  wire signed [IN_WIDTH-1:0] im,
  output wire        [4*WIDTH-1:0]  xy
);
  wire [IN_WIDTH-1:0] x_plus, x_minus, y_plus, y_minus;

  fs_sd_from_binary #(.WIDTH(IN_WIDTH)) convert_re (.x(re), .plus(x_plus), .minus(x_minus));
  fs_sd_from_binary #(.WIDTH(IN_WIDTH)) convert_im (.x(im), .plus(y_plus), .minus(y_minus));

  wire [4*IN_WIDTH-1:0] rails = {y_minus, y_plus, x_minus, x_plus};
  genvar rail;
  generate
    for (rail = 0; rail < 4; rail = rail + 1) begin : g_rail
      wire [WIDTH+IN_WIDTH-1:0] wide = {{WIDTH{1'b0}}, rails[rail*IN_WIDTH +: IN_WIDTH]} << GUARD;
      assign xy[rail*WIDTH +: WIDTH] = wide[WIDTH-1:0];
      wire unused = &{1'b0, wide};
    end
  endgenerate
endmodule
