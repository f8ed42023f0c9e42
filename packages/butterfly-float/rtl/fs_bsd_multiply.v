// fs_bsd_multiply: a signed-digit float times a Booth-coded one, with no final adder.
//
// A partial product is a select and a swap of rails. The rows are added in pairs, and positions
// below LOW are never built, so the product is within 2^(1-P) of exact. It is neither normalised
// nor rounded: its magnitude is in [1, 4).
// Format:  b as in fs_bsd_from_ieee, w as in fs_bsd_twiddle. The product is like b, with one more
//          exponent bit and the digits of positions LOW to 2P + 2, of which 2P - 2 is worth 1.
// Latency: none
// Model:   bsdArithmetic().multiply()
module fs_bsd_multiply #(
  parameter X   = 10,  // exponent bits
  parameter P   = 24,  // digits in a significand
  parameter LOW = 19
) (
  input  wire [X+2*P:0]               b,
  input  wire [X+(P/2+1)*4:0]         w,
  output wire [X+2*(2*P+3-LOW)+1:0]   product
);
  localparam ROWS   = P / 2 + 1;
  localparam LEVELS = $clog2(ROWS);
  localparam WIDTH  = 2*P + 3 - LOW;

  localparam [X-1:0] ZERO = {1'b1, {X-1{1'b0}}};

  wire [P-1:0] b_plus     = b[P-1:0];
  wire [P-1:0] b_minus    = b[P +: P];
  wire [X-1:0] b_exponent = b[2*P +: X];
  wire [X-1:0] w_exponent = w[4*ROWS +: X];

  genvar level, n;
  generate
    for (level = 0; level <= LEVELS; level = level + 1) begin : g_level
      for (n = 0; n << level < ROWS; n = n + 1) begin : g_row
        wire [WIDTH-1:0] plus, minus;

        if (level == 0) begin : g_select
          wire [3:0]     code   = w[4*n +: 4];
          wire [2*P-1:0] rails  = code[3] || code[1] ? {b_plus, b_minus} : {b_minus, b_plus};
          wire [2*P+2:0] wide_plus  = {{P+3{1'b0}}, rails[P-1:0]} << 2*n;
          wire [2*P+2:0] wide_minus = {{P+3{1'b0}}, rails[P +: P]} << 2*n;
          wire [4*P+5:0] row =
            code[2] ? {wide_minus << 1, wide_plus << 1} : code[0] ? {wide_minus, wide_plus} : {4*P+6{1'b0}};
          assign plus  = row[LOW +: WIDTH];
          assign minus = row[2*P+3+LOW +: WIDTH];
          wire unused = &{1'b0, row};
        end else if ((2*n + 1) << (level - 1) < ROWS) begin : g_add
          wire [WIDTH:0] sum_plus, sum_minus;
          fs_hybrid_add #(.WIDTH(WIDTH)) add (
            .x_plus(g_level[level-1].g_row[2*n].plus), .x_minus(g_level[level-1].g_row[2*n].minus),
            .y_plus(g_level[level-1].g_row[2*n+1].plus), .y_minus(g_level[level-1].g_row[2*n+1].minus),
            .z_plus(sum_plus), .z_minus(sum_minus)
          );
          fs_sd_fold #(.WIDTH(WIDTH)) fold (
            .x_plus(sum_plus), .x_minus(sum_minus), .z_plus(plus), .z_minus(minus)
          );
        end else begin : g_pass
          assign plus  = g_level[level-1].g_row[2*n].plus;
          assign minus = g_level[level-1].g_row[2*n].minus;
        end
      end
    end
  endgenerate

  wire [X:0] exponent = b_exponent == ZERO || w_exponent == ZERO
    ? {ZERO, 1'b0}
    : {b_exponent[X-1], b_exponent} + {w_exponent[X-1], w_exponent};

  assign product = {
    b[X+2*P] || w[X+4*ROWS], exponent, g_level[LEVELS].g_row[0].minus, g_level[LEVELS].g_row[0].plus
  };
endmodule
