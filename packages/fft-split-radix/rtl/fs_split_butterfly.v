// fs_split_butterfly: the butterfly of a feedback stage that sends its differences on first.
//
//   first half of a block:   out = head,     store = x
//   second half:             out = head - x, store = head + x,  with x first times -j if turn
//
// head is the far end of the delay line that store goes into, so the sums leave during the first
// half of the next block.
//
// With CARRY_SAVE, x = in + carry + 1 modulo 2^WIDTH: a row of full adders merges the two rows of
// a product with head, and the butterfly's own adders finish the multiplication. A sample that is
// no product, as every turned one is, has a carry row of all ones.
//
// Overflow: none if WIDTH holds the results; sign-extend in to it.
// Latency:  1 enabled clock to out, none to store. No reset.
module fs_split_butterfly #(
  parameter WIDTH      = 17,
  parameter CARRY_SAVE = 0
) (
  input  wire                    clk,
  input  wire                    ce,
  input  wire                    second,
  input  wire                    turn,     // only with second
  input  wire signed [WIDTH-1:0] in_re,
  input  wire signed [WIDTH-1:0] in_im,
  input  wire        [WIDTH-1:0] carry_re,
  input  wire        [WIDTH-1:0] carry_im,
  input  wire signed [WIDTH-1:0] head_re,
  input  wire signed [WIDTH-1:0] head_im,
  output wire signed [WIDTH-1:0] store_re,
  output wire signed [WIDTH-1:0] store_im,
  output reg  signed [WIDTH-1:0] out_re,
  output reg  signed [WIDTH-1:0] out_im
);
  // As a subtraction, so that synthesis folds the logic on b into the adder's LUTs.
  function [WIDTH-1:0] subtract(input [WIDTH-1:0] a, input [WIDTH-1:0] b, input borrow);
    reg unused_low;
    {subtract, unused_low} = {a, 1'b0} - {b, borrow};
  endfunction

  function [WIDTH-1:0] add3(input [WIDTH-1:0] a, input [WIDTH-1:0] b, input [WIDTH-1:0] c, input one);
    add3 = (a ^ b ^ c) + ((((a & b) | (c & (a | b))) << 1) | {{WIDTH-1{1'b0}}, one});
  endfunction

  // -j (re + j im) = im + j (~re + 1). The 1 goes in with the adders.
  wire [WIDTH-1:0] x_re = turn ? in_im : in_re;
  wire [WIDTH-1:0] x_im = turn ? ~in_re : in_im;
  wire [WIDTH-1:0] mask = {WIDTH{second}};
  wire [WIDTH-1:0] next_re, next_im;

  generate
    if (CARRY_SAVE != 0) begin : g_two_rows
      wire [WIDTH-1:0] row_im = turn ? {WIDTH{1'b0}} : carry_im;
      assign store_re = add3(x_re, carry_re, head_re & mask, 1'b1);
      assign store_im = add3(x_im, row_im, head_im & mask, 1'b1);
      assign next_re  = add3(head_re, ~carry_re & mask, ~x_re & mask, second);
      assign next_im  = add3(head_im, ~row_im & mask, ~x_im & mask, second);
    end else begin : g_one_row
      assign store_re = subtract(x_re, ~(head_re & mask), 1'b1);
      assign store_im = subtract(x_im, ~(head_im & mask), !turn);
      assign next_re  = subtract(head_re, x_re & mask, 1'b0);
      assign next_im  = subtract(head_im, x_im & mask, turn);
      wire unused = &{1'b0, carry_re, carry_im};
    end
  endgenerate

  always @(posedge clk) if (ce) {out_re, out_im} <= {next_re, next_im};
endmodule
