// fs_shared_term_rotation: turns a sample by one of a few constants, with shifts and adds.
//
//   out = round(in * (cosine - j sine) / 2048)
//
// Every constant is a - b + c, and each term is 0, or 1, 3, 5, 7 or 9 times a power of two, so the
// odd multiples of the sample are shared. COSINES and SINES list the constants, choice 0 first. A
// term is two hex digits, multiple and shift: 78_35_70 is 7 * 2^8 - 3 * 2^5 + 7 = 1703.
//
// Overflow: the caller leaves room. A word has its real part low.
// Latency:  none
module fs_shared_term_rotation #(
  parameter                  WIDTH        = 14,
  parameter                  CHOICES      = 2,
  parameter                  CHOICE_WIDTH = 1,
  parameter [24*CHOICES-1:0] COSINES      = {24'h1b_00_00, 24'h39_35_13},
  parameter [24*CHOICES-1:0] SINES        = {24'h00_00_00, 24'h39_35_13},
  parameter                  ROUNDING     = 0   // as fs_round's
) (
  input  wire [CHOICE_WIDTH-1:0] choice,
  input  wire [2*WIDTH-1:0]      x,
  output wire [2*WIDTH-1:0]      y
);
  localparam WIDE = WIDTH + 11;

  // The multiples 0 to 9 of a part, of which only the odd ones are filled in.
  function [10*WIDE-1:0] multiples(input [WIDTH-1:0] part);
    reg [WIDE-1:0] v, none;
    begin
      v         = {{11{part[WIDTH-1]}}, part};
      none      = {WIDE{1'b0}};
      multiples = {(v << 3) + v, none, (v << 3) - v, none, (v << 2) + v, none, (v << 1) + v, none,
                   v, none};
    end
  endfunction

  function [WIDE-1:0] term(input [10*WIDE-1:0] of, input [7:0] code);
    term = of[code[7:4]*WIDE +: WIDE] << code[3:0];
  endfunction

  function [WIDE-1:0] product(input [10*WIDE-1:0] of, input [24*CHOICES-1:0] constants,
                              input [CHOICE_WIDTH-1:0] which);
    reg [WIDE-1:0] a, b, c;
    integer        i;
    begin
      {a, b, c} = {3*WIDE{1'b0}};
      for (i = 0; i < CHOICES; i = i + 1)
        if (which == i[CHOICE_WIDTH-1:0]) begin
          a = term(of, constants[24*(CHOICES-i)-8 +: 8]);
          b = term(of, constants[24*(CHOICES-i)-16 +: 8]);
          c = term(of, constants[24*(CHOICES-i)-24 +: 8]);
        end
      product = a - b + c;
    end
  endfunction

  reg [10*WIDE-1:0] of_re, of_im;
  reg [WIDE-1:0]    exact_re, exact_im;
  always @* begin
    of_re    = multiples(x[0 +: WIDTH]);
    of_im    = multiples(x[WIDTH +: WIDTH]);
    exact_re = product(of_re, COSINES, choice) + product(of_im, SINES, choice);
    exact_im = product(of_im, COSINES, choice) - product(of_re, SINES, choice);
  end

  fs_round #(.IN_WIDTH(WIDE), .OUT_WIDTH(WIDTH), .SHIFT(11), .ROUNDING(ROUNDING))
    round_re (.x(exact_re), .y(y[0 +: WIDTH])),
    round_im (.x(exact_im), .y(y[WIDTH +: WIDTH]));
endmodule
