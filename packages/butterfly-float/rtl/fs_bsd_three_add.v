// fs_bsd_three_add: aligns and adds two products and a third operand, with no carry chain.
//
//   sum = a + (x +- y),  difference = a - (x +- y)
//
// a starts OFFSET digits left of the larger product, so it is only ever shifted right. If it lies
// further left still, the products cannot reach its rounding and stay where they are.
// Format:  x and y from fs_bsd_multiply, a as in fs_bsd_from_ieee. A result is {minus, plus}, of
//          WIDTH + P + 3 digits; exponent is that of the top digit.
// Latency: none
// Model:   bsdArithmetic().addThree()
module fs_bsd_three_add #(
  parameter X        = 10,  // exponent bits in a
  parameter P        = 24,  // digits in a
  parameter WIDTH    = 32,  // digits in a product
  parameter SUBTRACT = 0
) (
  input  wire [X+2*WIDTH+1:0]     x,
  input  wire [X+2*WIDTH+1:0]     y,
  input  wire [X+2*P:0]           a,
  output wire                     invalid,
  output wire [X+1:0]             exponent,
  output wire [2*(WIDTH+P+3)-1:0] sum,
  output wire [2*(WIDTH+P+3)-1:0] difference
);
  localparam         WINDOW = WIDTH + P + 2;
  localparam integer OFFSET = P + 6;

  wire signed [X+1:0] x_exponent = {x[2*WIDTH+X], x[2*WIDTH +: X+1]};
  wire signed [X+1:0] y_exponent = {y[2*WIDTH+X], y[2*WIDTH +: X+1]};
  wire signed [X+1:0] a_exponent = {{2{a[2*P+X-1]}}, a[2*P +: X]};

  wire [2*WIDTH-1:0] y_digits = SUBTRACT != 0 ? {y[WIDTH-1:0], y[WIDTH +: WIDTH]} : y[2*WIDTH-1:0];
  wire               swap     = y_exponent > x_exponent;
  wire [X+1:0]       gap      = swap ? y_exponent - x_exponent : x_exponent - y_exponent;
  wire [2*WIDTH-1:0] greater  = swap ? y_digits : x[2*WIDTH-1:0];
  wire [2*WIDTH-1:0] lesser   = swap ? x[2*WIDTH-1:0] : y_digits;
  wire [WIDTH:0]     pair_plus, pair_minus;

  fs_hybrid_add #(.WIDTH(WIDTH)) add_products (
    .x_plus(greater[WIDTH-1:0]), .x_minus(greater[WIDTH +: WIDTH]),
    .y_plus(lesser[WIDTH-1:0] >> gap), .y_minus(lesser[WIDTH +: WIDTH] >> gap),
    .z_plus(pair_plus), .z_minus(pair_minus)
  );

  wire [X+1:0]      start   = (swap ? y_exponent : x_exponent) + OFFSET[X+1:0];
  wire [X+1:0]      lag     = start - a_exponent;
  wire [X+1:0]      shift   = lag[X+1] ? {X+2{1'b0}} : lag;
  wire [WINDOW-1:0] a_plus  = {a[P-1:0], {WIDTH+2{1'b0}}} >> shift;
  wire [WINDOW-1:0] a_minus = {a[P +: P], {WIDTH+2{1'b0}}} >> shift;

  fs_hybrid_add #(.WIDTH(WINDOW))
    add_a (
      .x_plus(a_plus), .x_minus(a_minus),
      .y_plus({{P+1{1'b0}}, pair_plus}), .y_minus({{P+1{1'b0}}, pair_minus}),
      .z_plus(sum[WINDOW:0]), .z_minus(sum[WINDOW+1 +: WINDOW+1])
    ),
    subtract_from_a (
      .x_plus(a_plus), .x_minus(a_minus),
      .y_plus({{P+1{1'b0}}, pair_minus}), .y_minus({{P+1{1'b0}}, pair_plus}),
      .z_plus(difference[WINDOW:0]), .z_minus(difference[WINDOW+1 +: WINDOW+1])
    );

  assign exponent = (lag[X+1] ? a_exponent : start) + {{X+1{1'b0}}, 1'b1};
  assign invalid  = x[X+2*WIDTH+1] || y[X+2*WIDTH+1] || a[X+2*P];
endmodule
