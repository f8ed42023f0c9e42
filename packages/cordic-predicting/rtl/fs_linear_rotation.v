// fs_linear_rotation: one coordinate of a turn by an angle t so small that cos t is 1.
//
//   y = floor(own +- (other >> SHIFT) * t / 2^DROP)
//
// It stands for all the later CORDIC rotations: a Booth multiplier of half the width, on a tree
// of 4:2 compressors that takes in `own` too.
// Overflow: wraps; the caller leaves room.
// Latency:  2 enabled clocks
module fs_linear_rotation #(
  parameter WIDTH   = 64,
  parameter T_WIDTH = 38,
  parameter SHIFT   = 26,
  parameter DROP    = 37,  // at least 1
  parameter NEGATE  = 0
) (
  input  wire                      clk,
  input  wire                      ce,
  input  wire signed [WIDTH-1:0]   own,
  input  wire signed [WIDTH-1:0]   other,
  input  wire signed [T_WIDTH-1:0] t,
  output reg  signed [WIDTH-1:0]   y
);
  localparam KEPT         = WIDTH - SHIFT > 2 ? WIDTH - SHIFT : 2;
  localparam WIDE         = WIDTH + DROP;
  localparam PRODUCT_ROWS = (T_WIDTH + 3) / 2;
  localparam ROWS         = (PRODUCT_ROWS + 2) / 2 * 2;

  wire [WIDTH-1:0]                 shifted = other >>> SHIFT;
  wire [PRODUCT_ROWS*WIDE-1:0]     product;
  wire [(PRODUCT_ROWS+2)*WIDE-1:0] rows = {{WIDE{1'b0}}, own, {DROP{1'b0}}, product};
  wire [WIDE-1:0]                  sum, carry;
  reg  [WIDE-1:0]                  sum_q, carry_q;
  wire [WIDE-1:0]                  total = sum_q + carry_q;

  fs_booth_rows #(.X_WIDTH(KEPT), .W_WIDTH(T_WIDTH), .WIDTH(WIDE), .NEGATE(NEGATE)) multiply (
    .x(shifted[KEPT-1:0]), .w(t), .rows(product)
  );
  fs_wallace_tree #(.WIDTH(WIDE), .ROWS(ROWS), .FAN_IN(4)) tree (
    .rows(rows[ROWS*WIDE-1:0]), .sum(sum), .carry(carry)
  );

  always @(posedge clk) if (ce) {sum_q, carry_q, y} <= {sum, carry, total[WIDE-1:DROP]};
  wire unused = &{1'b0, shifted, rows[(PRODUCT_ROWS+1)*WIDE +: WIDE], total[DROP-1:0]};
endmodule
