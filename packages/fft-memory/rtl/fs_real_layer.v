// fs_real_layer: four adders that serve a radix-2 butterfly and both passes of a real transform.
//
// With * for the conjugate, and `special` for the pair of words 0 and N/2:
//
//   pair_pass   special   upper                              lower
//   0                     a + b                              a - b
//   1           0         a + b*                             a - b*
//   1           1         2 a                                2 b
//   2           0         a + b                              (a - b)*
//   2           1         (1 + j) a*, halved if `inverse`    b*
//
// Overflow: none; the results have one bit more. A word has its real part low.
// Latency:  1 enabled clock
module fs_real_layer #(
  parameter WIDTH = 31
) (
  input  wire                   clk,
  input  wire                   ce,
  input  wire [1:0]             pair_pass,
  input  wire                   special,
  input  wire                   inverse,
  input  wire [2*WIDTH-1:0]     a,
  input  wire [2*WIDTH-1:0]     b,
  output reg  [2*(WIDTH+1)-1:0] upper,
  output reg  [2*(WIDTH+1)-1:0] lower
);
  localparam [WIDTH:0] ZERO = 0;

  function [WIDTH:0] add(input [WIDTH:0] left, input [WIDTH:0] right, input minus);
    add = left + (right ^ {WIDTH+1{minus}}) + {ZERO[WIDTH:1], minus};
  endfunction

  function [WIDTH:0] halved(input [WIDTH:0] part, input enable);
    halved = enable ? {part[WIDTH], part[WIDTH:1]} : part;
  endfunction

  wire [WIDTH:0] a_re = {a[WIDTH-1], a[0 +: WIDTH]}, a_im = {a[2*WIDTH-1], a[WIDTH +: WIDTH]};
  wire [WIDTH:0] b_re = {b[WIDTH-1], b[0 +: WIDTH]}, b_im = {b[2*WIDTH-1], b[WIDTH +: WIDTH]};

  wire keep      = pair_pass[0] && special;
  wire ends      = pair_pass[1] && special;
  wire conjugate = pair_pass[0] && !special;
  wire reverse   = pair_pass[1] && !special;
  wire alone     = keep || ends;

  always @(posedge clk)
    if (ce) begin
      upper <= {
        halved(add(ends ? a_re : a_im, alone ? a_im : b_im, conjugate || ends), ends && inverse),
        halved(add(a_re, keep ? a_re : ends ? a_im : b_re, 1'b0), ends && inverse)
      };
      lower <= {
        add(keep || reverse ? b_im : ends ? ZERO : a_im, reverse ? a_im : b_im, !pair_pass[0]),
        add(keep ? b_re : ends ? ZERO : a_re, b_re, !alone)
      };
    end
endmodule
