// fs_ric_stage: one rotation on signed digits, by a shift chosen at run time, or none.
//
//   x' = x - d (y >> j),  y' = y + d (x >> j),  d = clockwise ? -1 : +1
//
// select picks j from SHIFTS. With skip, select and clockwise must be low and the sample passes as
// it is; under GATING the adders then see constants, and do not switch.
// Format:   a word is {negabits, posibits}.
// Overflow: none while the results are at most 2^(WIDTH-1) in magnitude.
// Latency:  1 enabled clock
module fs_ric_stage #(
  parameter               WIDTH  = 16,
  parameter               COUNT  = 3,
  parameter [8*COUNT-1:0] SHIFTS = {8'd4, 8'd3, 8'd2},  // shift 0 lowest
  parameter               GATING = 1
) (
  input  wire               clk,
  input  wire               ce,
  input  wire               skip,
  input  wire               clockwise,
  input  wire [COUNT-1:0]   select,
  input  wire [2*WIDTH-1:0] in_re,
  input  wire [2*WIDTH-1:0] in_im,
  output reg  [2*WIDTH-1:0] out_re,
  output reg  [2*WIDTH-1:0] out_im
);
  wire               idle   = GATING != 0 && skip;
  wire [2*WIDTH-1:0] own_re = idle ? {2*WIDTH{1'b0}} : in_re;
  wire [2*WIDTH-1:0] own_im = idle ? {2*WIDTH{1'b0}} : in_im;
  wire [2*WIDTH-1:0] term_re, term_im, sum_re, sum_im;

  fs_posibit_term #(.WIDTH(WIDTH), .COUNT(COUNT), .SHIFTS(SHIFTS))
    shift_im (.select(select), .negate(!clockwise), .x(in_im), .y(term_re)),
    shift_re (.select(select), .negate(clockwise), .x(in_re), .y(term_im));
  fs_posibit_sum #(.WIDTH(WIDTH))
    add_re (.a(own_re), .b(term_re), .y(sum_re)),
    add_im (.a(own_im), .b(term_im), .y(sum_im));

  always @(posedge clk) if (ce) {out_re, out_im} <= skip ? {in_re, in_im} : {sum_re, sum_im};
endmodule
