// fs_multiply_add: the multiplier, adder and two last registers of a DSP block.
//
//   total = (x * w + addend) mod 2^TOTAL_WIDTH
//
// Latency: 2 enabled clocks from x and w, 1 from addend. No reset.
module fs_multiply_add #(
  parameter X_WIDTH     = 18,
  parameter W_WIDTH     = 17,
  parameter TOTAL_WIDTH = 34
) (
  input  wire                          clk,
  input  wire                          ce,
  input  wire signed [X_WIDTH-1:0]     x,
  input  wire signed [W_WIDTH-1:0]     w,
  input  wire signed [TOTAL_WIDTH-1:0] addend,
  output reg  signed [TOTAL_WIDTH-1:0] total
);
  localparam FULL = X_WIDTH + W_WIDTH;

  wire signed [FULL-1:0]        product = x * w;
  wire [TOTAL_WIDTH+FULL-1:0]   extended = {{TOTAL_WIDTH{product[FULL-1]}}, product};
  reg  signed [TOTAL_WIDTH-1:0] product_q;

  always @(posedge clk) if (ce) begin
    product_q <= extended[TOTAL_WIDTH-1:0];
    total     <= product_q + addend;
  end
  wire unused = &{1'b0, extended};
endmodule
