// fs_mux_cordic_add: one adder of fs_mux_cordic.
//
//   y = a + b / 2^SHIFT or a - b / 2^SHIFT; shifted bits are dropped
//
// A word is {minus, plus}, two rails of WIDTH bits.
//   ADDERS 0, binary:     the plus rail is two's complement and the minus rail is 0.
//   ADDERS 1, hybrid:     b is converted to binary and meets a in one PPM or MMP row. The value,
//                         modulo 2^WIDTH, is that of the binary adder.
//   ADDERS 2, carry-free: both rails of b are shifted, and meet a in a PPM and an MMP row.
// Latency: none
module fs_mux_cordic_add #(
  parameter WIDTH  = 8,
  parameter SHIFT  = 3,
  parameter ADDERS = 0
) (
  input  wire               subtract,
  input  wire [2*WIDTH-1:0] a,
  input  wire [2*WIDTH-1:0] b,
  output wire [2*WIDTH-1:0] y
);
  wire [WIDTH-1:0] a_plus = a[WIDTH-1:0], a_minus = a[2*WIDTH-1:WIDTH];
  wire [WIDTH-1:0] b_plus = b[WIDTH-1:0], b_minus = b[2*WIDTH-1:WIDTH];

  generate
    if (ADDERS == 0) begin : g_binary
      fs_shift_add #(.WIDTH(WIDTH), .SHIFT(SHIFT), .NEAREST(0)) adder (
        .subtract(subtract), .a(a_plus), .b(b_plus), .y(y[WIDTH-1:0])
      );
      assign y[2*WIDTH-1:WIDTH] = {WIDTH{1'b0}};
      wire unused = &{1'b0, a_minus, b_minus};
    end else if (ADDERS == 1) begin : g_hybrid
      wire signed [WIDTH-1:0] binary = b_plus - b_minus;
      wire signed [WIDTH-1:0] term   = binary >>> SHIFT;
      wire [WIDTH:0] sum_plus, sum_minus, difference_plus, difference_minus;
      fs_ppm_row #(.WIDTH(WIDTH)) adder (
        .x_plus(a_plus), .x_minus(a_minus), .y(term), .z_plus(sum_plus), .z_minus(sum_minus)
      );
      fs_mmp_row #(.WIDTH(WIDTH)) subtractor (
        .x_plus(a_plus), .x_minus(a_minus), .y(term),
        .z_plus(difference_plus), .z_minus(difference_minus)
      );
      assign y = subtract ? {difference_minus[WIDTH-1:0], difference_plus[WIDTH-1:0]}
                          : {sum_minus[WIDTH-1:0], sum_plus[WIDTH-1:0]};
      wire unused = &{1'b0, sum_plus, sum_minus, difference_plus, difference_minus};
    end else begin : g_carry_free
      wire [WIDTH:0] sum_plus, sum_minus;
      fs_hybrid_add #(.WIDTH(WIDTH)) adder (
        .x_plus(a_plus), .x_minus(a_minus),
        .y_plus((subtract ? b_minus : b_plus) >> SHIFT),
        .y_minus((subtract ? b_plus : b_minus) >> SHIFT),
        .z_plus(sum_plus), .z_minus(sum_minus)
      );
      fs_sd_fold #(.WIDTH(WIDTH)) fold (
        .x_plus(sum_plus), .x_minus(sum_minus),
        .z_plus(y[WIDTH-1:0]), .z_minus(y[2*WIDTH-1:WIDTH])
      );
    end
  endgenerate
endmodule
