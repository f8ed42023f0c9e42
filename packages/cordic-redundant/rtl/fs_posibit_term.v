// fs_posibit_term: a steered power of two times a posibit-negabit word.
//
//   y = +-(x >> shift k) where select[k] is high, or 0 if none is
//
// Format:  a word is {negabits, posibits}. At most one bit of select may be high.
// Latency: none
// Model:   posibitTerm()
module fs_posibit_term #(
  parameter               WIDTH  = 16,
  parameter               COUNT  = 3,
  parameter [8*COUNT-1:0] SHIFTS = {8'd4, 8'd3, 8'd2}  // shift 0 lowest
) (
  input  wire [COUNT-1:0]   select,
  input  wire               negate,
  input  wire [2*WIDTH-1:0] x,
  output reg  [2*WIDTH-1:0] y
);
  reg [WIDTH-1:0] plus, minus;
  integer         k;

  always @* begin
    {plus, minus} = {2*WIDTH{1'b0}};
    for (k = 0; k < COUNT; k = k + 1) begin
      plus  = plus | (select[k] ? x[WIDTH-1:0] >> SHIFTS[8*k +: 8] : {WIDTH{1'b0}});
      minus = minus | (select[k] ? ~x[WIDTH +: WIDTH] >> SHIFTS[8*k +: 8] : {WIDTH{1'b0}});
    end
    y = negate ? {minus, ~plus} : {~minus, plus};
  end
endmodule
