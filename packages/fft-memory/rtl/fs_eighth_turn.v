// fs_eighth_turn: multiplies by W8 = (1 - j) / sqrt(2) with ten adders, or passes its input on.
//
//   out = round(C (re + im)) + j round(C (im - re)),  C = 181/256 = 2^-1 + 2^-3 + 2^-4 + 2^-6 + 2^-8
//
// Overflow: the caller leaves room.
// Latency:  2 enabled clocks
module fs_eighth_turn #(
  parameter IN_WIDTH  = 17,
  parameter OUT_WIDTH = 18,
  parameter ROUNDING  = 1    // as fs_round's
) (
  input  wire                        clk,
  input  wire                        ce,
  input  wire [2:0]                  exponent,  // 0 or 1
  input  wire signed [IN_WIDTH-1:0]  in_re,
  input  wire signed [IN_WIDTH-1:0]  in_im,
  output reg  signed [OUT_WIDTH-1:0] out_re,
  output reg  signed [OUT_WIDTH-1:0] out_im
);
  localparam WIDE = IN_WIDTH + 9;

  function [WIDE-1:0] times_256c(input [IN_WIDTH:0] part, input turning);
    reg [WIDE-1:0] v;
    begin
      v = {{8{part[IN_WIDTH]}}, part};
      times_256c = turning ? (v << 7) + (v << 5) + (v << 4) + (v << 2) + v : v << 8;
    end
  endfunction

  wire [IN_WIDTH:0] p = {in_re[IN_WIDTH-1], in_re};
  wire [IN_WIDTH:0] q = {in_im[IN_WIDTH-1], in_im};

  reg [IN_WIDTH:0] sum_q, difference_q;
  reg              turning_q;

  wire [OUT_WIDTH-1:0] next_re, next_im;
  fs_round #(.IN_WIDTH(WIDE), .OUT_WIDTH(OUT_WIDTH), .SHIFT(8), .ROUNDING(ROUNDING))
    round_re (.x(times_256c(sum_q, turning_q)), .y(next_re)),
    round_im (.x(times_256c(difference_q, turning_q)), .y(next_im));

  always @(posedge clk)
    if (ce) begin
      sum_q        <= p + (q & {IN_WIDTH+1{exponent[0]}});
      difference_q <= q - (p & {IN_WIDTH+1{exponent[0]}});
      turning_q    <= exponent[0];
      out_re       <= next_re;
      out_im       <= next_im;
    end

  wire unused = &{1'b0, exponent[2:1]};
endmodule
