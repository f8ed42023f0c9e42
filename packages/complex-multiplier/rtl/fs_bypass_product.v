// fs_bypass_product: a rotator around a table of N/8 narrow words, after Yang, Kim and Lee,
// "Twiddle Factor Index Generate Method for Memory Reduction in R2SDF FFT".
//
//   out = round(in * exp(-2 pi j exponent / 2^LOG2_RESOLUTION) * 2^FRACTION / 2^SHIFT)
//
// Quarter turns go around the multipliers, so they are exact and word 0 is free for the diagonal.
// Every stored cosine then starts with 01 and every negated sine with 1; the table leaves those
// bits out. The data is swapped, not the coefficient, and the signs go into the final adders.
//
// Overflow: the outputs wrap if OUT_WIDTH is too narrow.
// Latency:  5 enabled clocks from in; exponent comes 1 earlier. The table answers address in 1.
module fs_bypass_product #(
  parameter LOG2_RESOLUTION = 10,  // at least 4
  parameter IN_WIDTH        = 16,
  parameter FRACTION        = 13,  // at least 2
  parameter OUT_WIDTH       = 17,
  parameter SHIFT           = 13,  // at least 2
  parameter ROUNDING        = 0    // 0 ties to even, 1 ties up, 2 truncate
) (
  input  wire                        clk,
  input  wire                        ce,
  input  wire [LOG2_RESOLUTION-1:0]  exponent,
  output reg  [LOG2_RESOLUTION-4:0]  address,
  input  wire [FRACTION-2:0]         cosine_low,
  input  wire [FRACTION-1:0]         minus_sine_low,
  input  wire signed [IN_WIDTH-1:0]  in_re,
  input  wire signed [IN_WIDTH-1:0]  in_im,
  output wire signed [OUT_WIDTH-1:0] out_re,
  output wire signed [OUT_WIDTH-1:0] out_im
);
  localparam LOW   = LOG2_RESOLUTION - 3;
  localparam FULL  = IN_WIDTH + FRACTION + 1;
  localparam TOTAL = OUT_WIDTH + SHIFT;
  localparam [TOTAL-1:0] HALF = {{TOTAL-1{1'b0}}, ROUNDING != 2} << (SHIFT - 1);

  wire [2:0] octant       = exponent[LOW +: 3];
  wire       swap         = octant[0] ^ octant[1];
  wire       cos_negative = octant[1] ^ octant[2];
  wire       sin_negative = octant[2];
  // Which of u * cos, v * -sin (the real part) and v * cos, u * -sin (the imaginary) to negate.
  wire [3:0] signs = swap ? {~cos_negative, ~sin_negative, ~cos_negative, sin_negative}
                          : {sin_negative, cos_negative, ~sin_negative, cos_negative};

  reg       swap_q, bypass;
  reg [1:0] bypass_early;
  reg [3:0] signs_q, signs_qq, negate;
  reg signed [IN_WIDTH-1:0] u, v;

  always @(posedge clk) if (ce) begin
    address <= (exponent[LOW-1:0] ^ {LOW{octant[0]}}) - {LOW{octant[0]}};
    swap_q  <= swap;
    {u, v}  <= swap_q ? {in_im, in_re} : {in_re, in_im};
    {bypass, bypass_early}      <= {bypass_early, ~|exponent[LOW:0]};
    {negate, signs_qq, signs_q} <= {signs_qq, signs_q, signs};
  end

  wire signed [FRACTION:0] cosine     = {2'b01, cosine_low};
  wire signed [FRACTION:0] minus_sine = {1'b1, minus_sine_low};
  wire [2*OUT_WIDTH-1:0]   results;

  genvar part;
  generate
    for (part = 0; part < 2; part = part + 1) begin : g_part
      wire signed [IN_WIDTH-1:0] own   = part == 0 ? u : v;
      wire signed [IN_WIDTH-1:0] other = part == 0 ? v : u;
      wire [1:0]                 minus = negate[2*part +: 2];

      reg signed [IN_WIDTH-1:0] own_q;
      reg signed [FULL-1:0]     by_cosine, by_sine;
      reg [FULL-1:0]            first, second;
      reg [1:0]                 carries;
      reg [TOTAL-1:0]           total;

      wire [FULL-1:0]       unturned    = {own_q[IN_WIDTH-1], own_q, {FRACTION{1'b0}}};
      wire [TOTAL+FULL-1:0] wide_first  = {{TOTAL{first[FULL-1]}}, first};
      wire [TOTAL+FULL-1:0] wide_second = {{TOTAL{second[FULL-1]}}, second};

      always @(posedge clk) if (ce) begin
        own_q     <= own;
        by_cosine <= own * cosine;
        by_sine   <= other * minus_sine;
        first     <= (bypass ? unturned : by_cosine) ^ {FULL{minus[0]}};
        second    <= (bypass ? {FULL{1'b0}} : by_sine) ^ {FULL{minus[1]}};
        carries   <= {&minus, ^minus};
        total     <= wide_first[TOTAL-1:0] + wide_second[TOTAL-1:0] +
                     (HALF + {{TOTAL-2{1'b0}}, carries});
      end

      fs_product_round #(.OUT_WIDTH(OUT_WIDTH), .SHIFT(SHIFT), .TIES_TO_EVEN(ROUNDING == 0)) round (
        .clk(clk), .ce(ce), .x(total), .y(results[part*OUT_WIDTH +: OUT_WIDTH])
      );
      wire unused = &{1'b0, wide_first, wide_second};
    end
  endgenerate

  assign {out_im, out_re} = results;
endmodule
