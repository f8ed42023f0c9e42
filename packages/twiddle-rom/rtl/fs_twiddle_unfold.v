// fs_twiddle_unfold: a twiddle factor from the cosine and sine of its distance to the nearest axis.
//
//   w_re + j w_im = exp(-j angle), for an angle in the given eighth of a turn
//
// Format:  FRACTION fraction bits; w has a sign and an integer bit, so +1 and -1 are both exact.
// Latency: 1 enabled clock from cosine and sine, 2 from octant, which comes with the table's
//          address. No reset.
module fs_twiddle_unfold #(
  parameter FRACTION = 15
) (
  input  wire                       clk,
  input  wire                       ce,
  input  wire        [2:0]          octant,
  input  wire        [FRACTION:0]   cosine,
  input  wire        [FRACTION-1:0] sine,
  output reg  signed [FRACTION+1:0] w_re,
  output reg  signed [FRACTION+1:0] w_im
);
  reg swap, negate_re, negate_im;

  wire [FRACTION+1:0] size_re = swap ? {2'b00, sine} : {1'b0, cosine};
  wire [FRACTION+1:0] size_im = swap ? {1'b0, cosine} : {2'b00, sine};

  always @(posedge clk) if (ce) begin
    swap      <= octant[0] ^ octant[1];
    negate_re <= octant[1] ^ octant[2];
    negate_im <= ~octant[2];
    w_re <= (size_re ^ {FRACTION+2{negate_re}}) + {{FRACTION+1{1'b0}}, negate_re};
    w_im <= (size_im ^ {FRACTION+2{negate_im}}) + {{FRACTION+1{1'b0}}, negate_im};
  end
endmodule
