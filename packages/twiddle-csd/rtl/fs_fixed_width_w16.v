// fs_fixed_width_w16: the W16 multiplier of Oh and Lim, "Fast Fourier Transform Processor based on
// Low-power and Area-efficient Algorithm".
//
//   out = in * exp(-2 pi j exponent / 16), within 5.6 LSB + 0.0011 |in|
//
// Four real constant multipliers do it all, since sin(pi/4) = 2 sin(pi/8) cos(pi/8).
//
// Overflow: none; the output has one more bit.
// Latency:  4 enabled clocks; exponent comes with its sample. No reset.
// Model:    fixedWidthRotator()
module fs_fixed_width_w16 #(
  parameter WIDTH = 12  // at least 12
) (
  input  wire                    clk,
  input  wire                    ce,
  input  wire        [3:0]       exponent,
  input  wire signed [WIDTH-1:0] in_re,
  input  wire signed [WIDTH-1:0] in_im,
  output reg  signed [WIDTH:0]   out_re,
  output reg  signed [WIDTH:0]   out_im
);
  reg [3:0] exponent_q, exponent_qq;
  reg [1:0] quadrant;

  genvar part;
  generate
    for (part = 0; part < 2; part = part + 1) begin : g_part
      wire [WIDTH-1:0] x = part == 0 ? in_re : in_im;
      wire [WIDTH-1:0] by_cos, by_sin;
      reg  [WIDTH-1:0] x_q, held;

      fs_fixed_width_cos #(.WIDTH(WIDTH)) times_cos (.clk(clk), .ce(ce), .x(x), .y(by_cos));
      fs_fixed_width_sin #(.WIDTH(WIDTH)) times_sin (
        .clk(clk), .ce(ce), .x(exponent_q[0] ? x_q : by_cos), .y(by_sin)
      );
      always @(posedge clk) if (ce) begin
        x_q  <= x;
        held <= exponent_q[0] ? by_cos : x_q;
      end

      // This part's share of its own output, and of the other.
      reg [WIDTH-1:0] own, other;
      always @* case (exponent_qq[1:0])
        2'd0: {own, other} = {held, {WIDTH{1'b0}}};
        2'd1: {own, other} = {held, by_sin};
        2'd2: {own, other} = {2{by_sin << 1}};
        2'd3: {own, other} = {by_sin, held};
      endcase
      wire [WIDTH:0] wide_own   = {own[WIDTH-1], own};
      wire [WIDTH:0] wide_other = {other[WIDTH-1], other};
    end
  endgenerate

  reg [WIDTH:0] sum_re, sum_im;
  wire negate_re = quadrant[1];
  wire negate_im = quadrant[1] ^ quadrant[0];

  always @(posedge clk) if (ce) begin
    {quadrant, exponent_qq, exponent_q} <= {exponent_qq[3:2], exponent_q, exponent};
    sum_re <= g_part[0].wide_own + g_part[1].wide_other;
    sum_im <= g_part[1].wide_own - g_part[0].wide_other;
    out_re <= ((quadrant[0] ? sum_im : sum_re) ^ {WIDTH+1{negate_re}}) + {{WIDTH{1'b0}}, negate_re};
    out_im <= ((quadrant[0] ? sum_re : sum_im) ^ {WIDTH+1{negate_im}}) + {{WIDTH{1'b0}}, negate_im};
  end
endmodule
