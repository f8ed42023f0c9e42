// fs_radix16_element: a 16-point DFT in four clocks, by accumulation.
//
// In the clock of `phase` m2, word m1 of x is input 4 m1 + m2. Their 4-point DFT y(l1) is turned by
// W16^(m2 l1), and accumulator 4 l2 + l1 adds (-j)^(m2 l2) y(l1). Five clocks later, word l2 of y
// is output 4 l2 + m2: four results leave at once, and twelve wait while the next DFT gathers.
// Phases come in runs of 0, 1, 2, 3. With the first four results, `sizes` is the OR over all
// sixteen of an upper bound on the magnitude, 257/256 (larger part + smaller part / 2).
//
// Overflow: none; the parts of y have 5 bits more. A word has its real part low.
// Latency:  5 enabled clocks
// Model:    accumulate16()
module fs_radix16_element #(
  parameter WIDTH    = 14,
  parameter ROUNDING = 0   // as fs_round's
) (
  input  wire                   clk,
  input  wire                   ce,
  input  wire [1:0]             phase,
  input  wire [8*WIDTH-1:0]     x,
  output wire [8*(WIDTH+5)-1:0] y,
  output reg  [WIDTH+3:0]       sizes
);
  localparam MID = WIDTH + 3;  // a 4-point DFT, and room to turn it
  localparam SUM = WIDTH + 5;

  function [8*MID-1:0] dft4(input [8*WIDTH-1:0] given);
    reg [8*MID-1:0] wide;
    reg [MID-1:0]   ar, ai, br, bi, cr, ci, dr, di;
    integer         i;
    begin
      for (i = 0; i < 8; i = i + 1)
        wide[i*MID +: MID] = {{3{given[(i+1)*WIDTH-1]}}, given[i*WIDTH +: WIDTH]};
      {di, dr, ci, cr, bi, br, ai, ar} = wide;
      {ar, ai, cr, ci} = {ar + cr, ai + ci, ar - cr, ai - ci};
      {br, bi, dr, di} = {br + dr, bi + di, br - dr, bi - di};
      dft4 = {ci + dr, cr - di, ai - bi, ar - br, ci - dr, cr + di, ai + bi, ar + br};
    end
  endfunction

  function [SUM-1:0] added(input [SUM-1:0] total, input [MID-1:0] part, input minus);
    added = total + ({{2{part[MID-1]}}, part} ^ {SUM{minus}}) + {{SUM-1{1'b0}}, minus};
  endfunction

  // total + (-j)^quarters * term
  function [2*SUM-1:0] gathered(input [2*SUM-1:0] total, input [2*MID-1:0] term,
                                input [1:0] quarters);
    gathered = {
      added(total[SUM +: SUM], quarters[0] ? term[0 +: MID] : term[MID +: MID], ^quarters),
      added(total[0 +: SUM], quarters[0] ? term[MID +: MID] : term[0 +: MID], quarters[1])
    };
  endfunction

  function [SUM-2:0] size_of(input [2*SUM-1:0] result);
    reg [SUM-2:0] p, q, size;
    begin
      p       = result[0 +: SUM-1] ^ {SUM-1{result[SUM-1]}};
      q       = result[SUM +: SUM-1] ^ {SUM-1{result[2*SUM-1]}};
      size    = (p > q ? p : q) + ((p > q ? q : p) >> 1);
      size_of = size + (size >> 8);
    end
  endfunction

  reg [8*MID-1:0] y_q;
  reg [9:0]       phases_q;
  wire [1:0] m2        = phases_q[1:0];
  wire       finishing = phases_q[9:8] == 2'd0;

  // Three rotators, for W16^(m2 l1) with l1 = 1, 2, 3. Their constants are 1892, 1448 and 784.
  wire [8*MID-1:0] terms;
  assign terms[0 +: 2*MID] = y_q[0 +: 2*MID];
  fs_shared_term_rotation #(
    .WIDTH(MID), .CHOICES(4), .CHOICE_WIDTH(2), .ROUNDING(ROUNDING),
    .COSINES({24'h1b_00_00, 24'h1b_55_12, 24'h39_35_13, 24'h38_00_14}),
    .SINES  ({24'h00_00_00, 24'h38_00_14, 24'h39_35_13, 24'h1b_55_12})
  ) rotator1 (.choice(m2), .x(y_q[2*MID +: 2*MID]), .y(terms[2*MID +: 2*MID]));
  fs_shared_term_rotation #(
    .WIDTH(MID), .CHOICES(4), .CHOICE_WIDTH(2), .ROUNDING(ROUNDING),
    .COSINES({24'h1b_00_00, 24'h39_35_13, 24'h00_00_00, 24'h54_39_13}),
    .SINES  ({24'h00_00_00, 24'h39_35_13, 24'h1b_00_00, 24'h39_35_13})
  ) rotator2 (.choice(m2), .x(y_q[4*MID +: 2*MID]), .y(terms[4*MID +: 2*MID]));
  fs_shared_term_rotation #(
    .WIDTH(MID), .CHOICES(4), .CHOICE_WIDTH(2), .ROUNDING(ROUNDING),
    .COSINES({24'h1b_00_00, 24'h38_00_14, 24'h54_39_13, 24'h94_1b_32}),
    .SINES  ({24'h00_00_00, 24'h1b_55_12, 24'h39_35_13, 24'h00_77_74})
  ) rotator3 (.choice(m2), .x(y_q[6*MID +: 2*MID]), .y(terms[6*MID +: 2*MID]));

  // Accumulator 4 l2 + l1 is word 4 l1 + l2, so that those which leave together are neighbours.
  reg [32*SUM-1:0] totals_q;
  reg [24*SUM-1:0] waiting_q;

  function [32*SUM-1:0] accumulated(input [32*SUM-1:0] totals, input [8*MID-1:0] turned,
                                    input [1:0] step);
    integer i;
    for (i = 0; i < 16; i = i + 1)
      accumulated[2*SUM*i +: 2*SUM] = gathered(
        step == 2'd0 ? {2*SUM{1'b0}} : totals[2*SUM*i +: 2*SUM],
        turned[2*MID*(i/4) +: 2*MID],
        (i[0] ? step : 2'd0) + (i[1] ? step << 1 : 2'd0));
  endfunction

  always @(posedge clk)
    if (ce) begin
      y_q       <= dft4(x);
      phases_q  <= {phases_q[7:0], phase};
      totals_q  <= accumulated(totals_q, terms, m2);
      waiting_q <= {totals_q[24*SUM +: 8*SUM],
                    finishing ? totals_q[8*SUM +: 16*SUM] : waiting_q[8*SUM +: 16*SUM]};
    end

  assign y = finishing ? totals_q[0 +: 8*SUM] : waiting_q[0 +: 8*SUM];

  function [SUM-2:0] all_sizes(input [32*SUM-1:0] totals);
    integer i;
    begin
      all_sizes = {SUM-1{1'b0}};
      for (i = 0; i < 16; i = i + 1) all_sizes = all_sizes | size_of(totals[2*SUM*i +: 2*SUM]);
    end
  endfunction

  always @* sizes = all_sizes(totals_q);
endmodule
