// fs_wallace_tree: reduces whole rows to a carry-save pair.
//
//   sum + carry = the sum of the rows, modulo 2^WIDTH
//
// The rows form a queue: each compressor takes the oldest and appends its two results, which
// gives the least depth. Synthesis turns adders with constant inputs into half adders and wires.
// Latency: none
// Model:   wallaceSum()
module fs_wallace_tree #(
  parameter WIDTH  = 16,
  parameter ROWS   = 6,  // at least 2; even if FAN_IN is 4
  parameter FAN_IN = 3   // 3 or 4: a tree of 3:2 or of 4:2 compressors
) (
  input  wire [ROWS*WIDTH-1:0] rows,  // row 0 lowest
  output reg  [WIDTH-1:0]      sum,
  output reg  [WIDTH-1:0]      carry
);
  localparam COMPRESSORS = (ROWS - 2) / (FAN_IN - 2);

  reg [(ROWS+2*COMPRESSORS)*WIDTH-1:0] queue;
  reg [WIDTH-1:0] a, b, c;
  integer         k, extra;

  always @* begin
    queue = {ROWS+2*COMPRESSORS{{WIDTH{1'b0}}}};
    queue[ROWS*WIDTH-1:0] = rows;
    for (k = 0; k <= COMPRESSORS; k = k + 1) begin
      {b, a} = queue[FAN_IN*k*WIDTH +: 2*WIDTH];
      if (k < COMPRESSORS) begin
        for (extra = 2; extra < FAN_IN; extra = extra + 1) begin
          c      = queue[(FAN_IN*k+extra)*WIDTH +: WIDTH];
          {b, a} = {((a & b) | (c & (a | b))) << 1, a ^ b ^ c};
        end
        queue[(ROWS+2*k)*WIDTH +: 2*WIDTH] = {b, a};
      end
    end
    {carry, sum} = {b, a};
  end
endmodule
