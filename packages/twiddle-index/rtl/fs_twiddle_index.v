// fs_twiddle_index: the twiddle exponent of a sample, from its position and with no table.
//
//   exponent = sum over rows r of k[r] * (position & MASKS[r]) * 2^(FIRST_ROW + r)
//
// k[r] is bit FIRST_ROW + r of the bin, which stands at the far end of the position. The sum is in
// steps of 2^-LOG2_SIZE turns and wraps; exponent is its top WIDTH bits.
//
// Latency: clog2(ROWS) enabled clocks, and at least 1
// Model:   stageRotation() in fft-plan
module fs_twiddle_index #(
  parameter LOG2_SIZE = 6,
  parameter WIDTH     = 6,
  parameter FIRST_ROW = 0,
  parameter ROWS      = 2,
  parameter [ROWS*LOG2_SIZE-1:0] MASKS = 12'b001111_001111  // row 0 lowest
) (
  input  wire                 clk,
  input  wire                 ce,
  input  wire [LOG2_SIZE-1:0] position,
  output wire [WIDTH-1:0]     exponent
);
  localparam LEAVES = ROWS > 2 ? 1 << $clog2(ROWS) : 2;

  // A binary tree of adders: node n sums nodes 2n and 2n + 1.
  genvar n;
  generate
    for (n = 2 * LEAVES - 1; n >= 1; n = n - 1) begin : g_node
      wire [WIDTH-1:0] value;
      if (n >= LEAVES + ROWS) begin : g_empty
        assign value = {WIDTH{1'b0}};
      end else if (n >= LEAVES) begin : g_row
        localparam ROW = n - LEAVES;
        wire [LOG2_SIZE-1:0] term =
          (position & MASKS[ROW*LOG2_SIZE +: LOG2_SIZE]) << (FIRST_ROW + ROW);
        assign value = {WIDTH{position[LOG2_SIZE-1-FIRST_ROW-ROW]}} & term[LOG2_SIZE-1 -: WIDTH];
        wire unused = &{1'b0, term};
      end else begin : g_sum
        reg [WIDTH-1:0] sum_q;
        always @(posedge clk) if (ce) sum_q <= g_node[2*n].value + g_node[2*n+1].value;
        assign value = sum_q;
      end
    end
  endgenerate

  assign exponent = g_node[1].value;
endmodule
