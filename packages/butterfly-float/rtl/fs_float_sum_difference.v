// fs_float_sum_difference: the four adders that end a floating-point butterfly.
//
//   results = {a - b, a + b}
//
// Format:  a complex word has its real part low. Subnormals are zeros.
// Latency: LATENCY enabled clocks from b, which comes WAIT after a. No reset.
module fs_float_sum_difference #(
  parameter EXPONENT_WIDTH = 8,
  parameter FRACTION_WIDTH = 23,
  parameter WAIT           = 7,
  parameter LATENCY        = 4   // of fs_float_add
) (
  input  wire                                         clk,
  input  wire                                         ce,
  input  wire [2*(EXPONENT_WIDTH+FRACTION_WIDTH)+1:0] a,
  input  wire [2*(EXPONENT_WIDTH+FRACTION_WIDTH)+1:0] b,
  output wire [4*(EXPONENT_WIDTH+FRACTION_WIDTH)+3:0] results
);
  localparam WIDTH = EXPONENT_WIDTH + FRACTION_WIDTH + 1;

  wire [2*WIDTH-1:0] waited;
  fs_delay #(.WIDTH(2*WIDTH), .DEPTH(WAIT)) wait_for_b (.clk(clk), .ce(ce), .x(a), .y(waited));

  genvar n;
  generate
    for (n = 0; n < 4; n = n + 1) begin : g_adder
      fs_float_add #(
        .EXPONENT_WIDTH(EXPONENT_WIDTH), .FRACTION_WIDTH(FRACTION_WIDTH), .SUBNORMALS(0),
        .LATENCY(LATENCY)
      ) add (
        .clk(clk), .ce(ce), .a(waited[n%2*WIDTH +: WIDTH]),
        .b(b[n%2*WIDTH +: WIDTH] ^ {n >= 2, {WIDTH-1{1'b0}}}), .y(results[n*WIDTH +: WIDTH])
      );
    end
  endgenerate
endmodule
