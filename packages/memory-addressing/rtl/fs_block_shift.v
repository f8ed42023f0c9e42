// fs_block_shift: divide a word by its block's power of two.
//
//   y = min(round(x / 2^exponent), the largest y)
//
// Overflow: floor(x / 2^exponent) must fit; the largest such value is then not rounded up.
// Latency:  2 enabled clocks. No reset.
module fs_block_shift #(
  parameter IN_WIDTH       = 24,
  parameter OUT_WIDTH      = 16,  // less than IN_WIDTH
  parameter EXPONENT_WIDTH = $clog2(IN_WIDTH - OUT_WIDTH + 1),
  parameter ROUNDING       = 0    // 0 ties to even, 1 ties up, 2 truncate
) (
  input  wire                        clk,
  input  wire                        ce,
  input  wire [EXPONENT_WIDTH-1:0]   exponent,
  input  wire signed [IN_WIDTH-1:0]  x,
  output reg  signed [OUT_WIDTH-1:0] y
);
  localparam EXTRA = IN_WIDTH - OUT_WIDTH;

  wire [IN_WIDTH:0] halves  = {x, 1'b0};
  wire [IN_WIDTH:0] shifted = halves >> exponent;
  wire [EXTRA-1:0]  below   = halves[EXTRA-1:0] & ~({EXTRA{1'b1}} << exponent);

  reg [OUT_WIDTH-1:0] whole_q;
  reg                 half_q, not_tied_q;

  wire largest = whole_q == {1'b0, {OUT_WIDTH-1{1'b1}}};
  wire up      = ROUNDING != 2 && half_q && (ROUNDING == 1 || not_tied_q || whole_q[0]) && !largest;

  always @(posedge clk)
    if (ce) begin
      {whole_q, half_q} <= shifted[OUT_WIDTH:0];
      not_tied_q        <= |below;
      y                 <= whole_q + {{OUT_WIDTH-1{1'b0}}, up};
    end

  wire unused = &{1'b0, shifted};
endmodule
