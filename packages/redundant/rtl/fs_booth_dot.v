// fs_booth_dot: a sum of products in one Wallace tree, left in carry-save form.
//
//   sum + carry = x[0] * w[0] +- x[1] * w[1] +- ..., modulo 2^WIDTH
//
// sum and carry cannot be sign-extended apart: make WIDTH that of the result they will go into.
// Latency: none
// Model:   boothDot().model()
module fs_booth_dot #(
  parameter TERMS    = 2,
  parameter X_WIDTH  = 16,
  parameter W_WIDTH  = 12,
  parameter WIDTH    = 29,
  parameter SUBTRACT = 0    // bit t set: product t is subtracted
) (
  input  wire [TERMS*X_WIDTH-1:0] x,  // signed words, term 0 lowest
  input  wire [TERMS*W_WIDTH-1:0] w,  // signed words, Booth-recoded inside
  output wire [WIDTH-1:0]         sum,
  output wire [WIDTH-1:0]         carry
);
  localparam ROWS = (W_WIDTH + 3) / 2;

  wire [TERMS*ROWS*WIDTH-1:0] rows;

  genvar t;
  generate
    for (t = 0; t < TERMS; t = t + 1) begin : g_term
      fs_booth_rows #(
        .X_WIDTH(X_WIDTH), .W_WIDTH(W_WIDTH), .WIDTH(WIDTH), .NEGATE((SUBTRACT >> t) & 1)
      ) product (
        .x(x[t*X_WIDTH +: X_WIDTH]), .w(w[t*W_WIDTH +: W_WIDTH]),
        .rows(rows[t*ROWS*WIDTH +: ROWS*WIDTH])
      );
    end
  endgenerate

  fs_wallace_tree #(.WIDTH(WIDTH), .ROWS(TERMS*ROWS)) tree (.rows(rows), .sum(sum), .carry(carry));
endmodule
