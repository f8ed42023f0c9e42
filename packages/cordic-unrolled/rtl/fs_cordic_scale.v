// fs_cordic_scale: correct the CORDIC gain, one adder for each factor.
//
//   y = x * (1 +/- 2^-k0) * (1 +/- 2^-k1) * ...
//
// Byte n of SCALE, from the lowest, is factor n: its top bit is set to subtract, and the rest is
// k. Shifted operands are rounded half up.
// Overflow: wraps; none if no partial product exceeds 1.
// Latency:  FACTORS * REGISTERED enabled clocks
module fs_cordic_scale #(
  parameter WIDTH         = 21,
  parameter FACTORS       = 2,  // 0 is a wire
  parameter [127:0] SCALE = 128'h8683,
  parameter REGISTERED    = 1
) (
  input  wire                    clk,
  input  wire                    ce,
  input  wire signed [WIDTH-1:0] x,
  output wire signed [WIDTH-1:0] y
);
  genvar n;
  generate
    for (n = 0; n <= FACTORS; n = n + 1) begin : g_factor
      wire [WIDTH-1:0] product;
      if (n == 0) begin : g_input
        assign product = x;
      end else begin : g_adder
        localparam integer SHIFT = {25'd0, SCALE[8*n-8 +: 7]};
        wire [WIDTH-1:0] earlier = g_factor[n-1].product;
        wire [WIDTH-1:0] sum;
        fs_shift_add #(.WIDTH(WIDTH), .SHIFT(SHIFT)) add (
          .subtract(SCALE[8*n-1]), .a(earlier), .b(earlier), .y(sum)
        );
        fs_delay #(.WIDTH(WIDTH), .DEPTH(REGISTERED)) stage (
          .clk(clk), .ce(ce), .x(sum), .y(product)
        );
      end
    end
  endgenerate
  assign y = g_factor[FACTORS].product;

  wire unused = &{1'b0, clk, ce};
endmodule
