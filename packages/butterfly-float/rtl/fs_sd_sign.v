// fs_sd_sign: the sign of a string of signed digits, which is that of its first nonzero one.
//
// Digits:  no position may be set on both rails.
// Latency: none; a tree of logarithmic depth
module fs_sd_sign #(
  parameter WIDTH = 16
) (
  input  wire [WIDTH-1:0] plus,
  input  wire [WIDTH-1:0] minus,
  output reg              positive,
  output reg              negative
);
  reg [WIDTH-1:0] up, down;
  integer         reach;

  always @* begin
    {up, down} = {plus, minus};
    for (reach = 1; reach < WIDTH; reach = reach * 2)
      {up, down} = {(up >> reach) | (up & ~(down >> reach)), (down >> reach) | (down & ~(up >> reach))};
    {positive, negative} = {up[0], down[0]};
  end
endmodule
