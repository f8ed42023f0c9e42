// fs_butterfly_layer: one radix-2 stage across the words of a larger butterfly.
//
//   y[l] = x[l] + x[l + SPAN],  y[l + SPAN] = x[l] - x[l + SPAN]   for each l without the SPAN bit
//
// While `turn` is high, each word l + SPAN that has its bit of TURNS set is multiplied by -j: before
// the adders if IN_TIME, otherwise after. `bypass` gives y = 2 x. A word has its real part low.
//
// Overflow: none; the parts of y have one bit more.
// Latency:  1 enabled clock
module fs_butterfly_layer #(
  parameter             WORDS   = 4,
  parameter             SPAN    = 2,
  parameter             WIDTH   = 16,
  parameter             IN_TIME = 0,
  parameter [WORDS-1:0] TURNS   = 4'b1000
) (
  input  wire                         clk,
  input  wire                         ce,
  input  wire                         turn,
  input  wire                         bypass,
  input  wire [2*WORDS*WIDTH-1:0]     x,
  output reg  [2*WORDS*(WIDTH+1)-1:0] y
);
  localparam WORD = 2 * (WIDTH + 1);

  // Returns {lower word, upper word}. Turning by -j only exchanges operands; nothing is negated.
  function [2*WORD-1:0] butterfly(input [2*WIDTH-1:0] a, input [2*WIDTH-1:0] b, input minus_j,
                                  input doubled);
    reg [WIDTH:0] a_re, a_im, b_re, b_im;
    begin
      {a_im, a_re} = {a[2*WIDTH-1], a[WIDTH +: WIDTH], a[WIDTH-1], a[0 +: WIDTH]};
      {b_im, b_re} = {b[2*WIDTH-1], b[WIDTH +: WIDTH], b[WIDTH-1], b[0 +: WIDTH]};
      if (doubled) butterfly = {b_im << 1, b_re << 1, a_im << 1, a_re << 1};
      else if (!minus_j) butterfly = {a_im - b_im, a_re - b_re, a_im + b_im, a_re + b_re};
      else if (IN_TIME != 0) butterfly = {a_im + b_re, a_re - b_im, a_im - b_re, a_re + b_im};
      else butterfly = {b_re - a_re, a_im - b_im, a_im + b_im, a_re + b_re};
    end
  endfunction

  function [WORDS*WORD-1:0] layer(input [2*WORDS*WIDTH-1:0] given, input turning, input doubling);
    integer upper;
    for (upper = 0; upper < WORDS - SPAN; upper = upper + 1)
      if ((upper & SPAN) == 0)
        {layer[(upper+SPAN)*WORD +: WORD], layer[upper*WORD +: WORD]} = butterfly(
          given[upper*2*WIDTH +: 2*WIDTH], given[(upper+SPAN)*2*WIDTH +: 2*WIDTH],
          TURNS[upper+SPAN] ? turning : 1'b0, doubling);
  endfunction

  reg [WORDS*WORD-1:0] y_next;
  always @* y_next = layer(x, turn, bypass);
  always @(posedge clk) if (ce) y <= y_next;
endmodule
