// fs_cordic_fold: turn a vector by whole quarters, exactly, and give it fraction bits.
//
//   out = in * j^quarters * 2^FRACTION
//
// Overflow: negating the most negative word needs WIDTH > IN_WIDTH + FRACTION.
// Latency:  none
module fs_cordic_fold #(
  parameter IN_WIDTH = 16,
  parameter FRACTION = 4,
  parameter WIDTH    = IN_WIDTH + FRACTION + 1
) (
  input  wire [1:0]                 quarters,
  input  wire signed [IN_WIDTH-1:0] in_x,
  input  wire signed [IN_WIDTH-1:0] in_y,
  output wire signed [WIDTH-1:0]    out_x,
  output wire signed [WIDTH-1:0]    out_y
);
  wire negate_x = ^quarters;
  wire negate_y = quarters[1];
  wire [IN_WIDTH-1:0] x = (quarters[0] ? in_y : in_x) ^ {IN_WIDTH{negate_x}};
  wire [IN_WIDTH-1:0] y = (quarters[0] ? in_x : in_y) ^ {IN_WIDTH{negate_y}};
  wire [IN_WIDTH:0] whole_x = {x[IN_WIDTH-1], x} + {{IN_WIDTH{1'b0}}, negate_x};
  wire [IN_WIDTH:0] whole_y = {y[IN_WIDTH-1], y} + {{IN_WIDTH{1'b0}}, negate_y};

  fs_round #(.IN_WIDTH(IN_WIDTH + 1), .OUT_WIDTH(WIDTH), .SHIFT(-FRACTION))
    widen_x (.x(whole_x), .y(out_x)),
    widen_y (.x(whole_y), .y(out_y));
endmodule
