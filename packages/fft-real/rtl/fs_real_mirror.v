// fs_real_mirror: stores a spectrum of M bins and gives each bin with its mirror image.
//
//   sum = a + conj(b),  difference = a - conj(b),  a = Z[k],  b = Z[M - k]
//
// k goes from 0 to M, where Z[M] is Z[0]. Bins come in any order. Bin k and bin M - k share an
// address in two banks, so a pair is one read. No bin is taken during the reads, but for the last.
//
// Overflow: none; the outputs have one more bit.
// Latency:  4 enabled clocks from the last bin to the first pair; k comes 3 before its pair.
module fs_real_mirror #(
  parameter WIDTH   = 16,
  parameter M       = 8,   // even, at least 4
  parameter K_WIDTH = $clog2(2*M)
) (
  input  wire                    clk,
  input  wire                    rst,
  input  wire                    ce,
  input  wire                    in_valid,
  output reg                     in_ready,
  input  wire                    in_last,
  input  wire [K_WIDTH-1:0]      in_bin,
  input  wire signed [WIDTH-1:0] in_re,
  input  wire signed [WIDTH-1:0] in_im,
  output reg                     k_valid,
  output reg  [K_WIDTH-1:0]      k,
  output reg  signed [WIDTH:0]   sum_re,
  output reg  signed [WIDTH:0]   sum_im,
  output reg  signed [WIDTH:0]   difference_re,
  output reg  signed [WIDTH:0]   difference_im
);
  localparam ADDR_WIDTH = K_WIDTH - 2;
  localparam integer WHOLE = M;
  localparam [K_WIDTH-1:0] TOP  = WHOLE[K_WIDTH-1:0];
  localparam [K_WIDTH-1:0] HALF = TOP >> 1;
  localparam [K_WIDTH-1:0] ZERO = {K_WIDTH{1'b0}};

  // The upper bank has no bin M, so bin M/2 takes its place beside bin 0.
  function [ADDR_WIDTH-1:0] address(input [K_WIDTH-1:0] bin);
    address = bin < HALF  ? bin[ADDR_WIDTH-1:0]
            : bin == HALF ? {ADDR_WIDTH{1'b0}} : TOP[ADDR_WIDTH-1:0] - bin[ADDR_WIDTH-1:0];
  endfunction

  wire take     = in_valid && in_ready;
  wire complete = take && in_last;

  always @(posedge clk)
    if (rst) begin
      k_valid  <= 1'b0;
      in_ready <= 1'b1;
    end else if (ce) begin
      k_valid  <= complete || !in_ready;
      in_ready <= in_ready ? !complete : k == TOP - 1'b1;
    end

  wire [2*WIDTH-1:0] lower, upper;
  wire               write = ce && take;

  fs_ram #(.WIDTH(2*WIDTH), .ADDR_WIDTH(ADDR_WIDTH), .DEPTH(M/2), .READ_FIRST(1)) lower_bank (
    .clk(clk), .write(write && in_bin < HALF), .write_addr(address(in_bin)),
    .write_data({in_im, in_re}), .read(ce), .read_addr(address(k)), .read_data(lower)
  );
  fs_ram #(.WIDTH(2*WIDTH), .ADDR_WIDTH(ADDR_WIDTH), .DEPTH(M/2)) upper_bank (
    .clk(clk), .write(write && in_bin >= HALF), .write_addr(address(in_bin)),
    .write_data({in_im, in_re}), .read(ce), .read_addr(address(k)), .read_data(upper)
  );

  reg                    a_upper_q, b_upper_q;
  reg signed [WIDTH-1:0] a_re_q, a_im_q, b_re_q, b_im_q;

  always @(posedge clk)
    if (ce) begin
      k         <= in_ready ? ZERO : k + 1'b1;
      a_upper_q <= k >= HALF && k != TOP;
      b_upper_q <= k <= HALF && k != ZERO;

      {a_im_q, a_re_q} <= a_upper_q ? upper : lower;
      {b_im_q, b_re_q} <= b_upper_q ? upper : lower;

      sum_re        <= a_re_q + b_re_q;
      sum_im        <= a_im_q - b_im_q;
      difference_re <= a_re_q - b_re_q;
      difference_im <= a_im_q + b_im_q;
    end
endmodule
