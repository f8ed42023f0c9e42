// fs_selector_rows: the partial products of (p - q) * w, without forming p - q.
//
// Since -w = ~w + 1, the product is p w + q ~w + q, and at each weight p[i] w[j] + q[i] ~w[j] is
// the single bit w[j] ? p[i] : q[i]. With N = WIDTH, M = W_WIDTH and every word read as unsigned,
//
//   (p - q) * w = sum of selected[j] 2^j + w_sign_row 2^M + data_sign_row 2^N + q + p[N-1] 2^N
//                 + 2^M - (corner[0] + corner[1]) 2^(N+M)
//
// Latency: none; an inverter and a selector deep
// Model:   selectorHeap()
module fs_selector_rows #(
  parameter WIDTH   = 16,
  parameter W_WIDTH = 16
) (
  input  wire signed [WIDTH-1:0]         p,
  input  wire signed [WIDTH-1:0]         q,
  input  wire signed [W_WIDTH-1:0]       w,
  output reg         [W_WIDTH*WIDTH-1:0] selected,       // a row for each bit of w, row 0 lowest
  output reg         [WIDTH-1:0]         w_sign_row,
  output reg         [W_WIDTH-1:0]       data_sign_row,
  output reg         [1:0]               corner
);
  integer j;

  always @* begin
    for (j = 0; j < W_WIDTH; j = j + 1) begin
      selected[j*WIDTH +: WIDTH] = w[j] ? p : q;
      data_sign_row[j]           = w[j] ? q[WIDTH-1] : p[WIDTH-1];
    end
    w_sign_row = w[W_WIDTH-1] ? ~p : ~q;
    corner     = {p[WIDTH-1] | w[W_WIDTH-1], q[WIDTH-1] | ~w[W_WIDTH-1]};
  end
endmodule
