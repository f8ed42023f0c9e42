// fs_twiddle_unfold: a twiddle factor from the cosine and sine of its distance to an axis.
//
//   w_re + j w_im = exp(-j angle), for an angle in the given eighth of a turn
//
// Format:  w is a sign bit wider than cosine and sine, which are unsigned.
// Latency: 1 enabled clock from cosine and sine. No reset.
module fs_twiddle_unfold #(
  parameter WIDTH     = 17,
  parameter LEAD      = 1,  // clocks by which octant comes early: the latency of the table
  parameter NEGATE_RE = 0   // 1 gives -w_re, at no cost
) (
  input  wire                    clk,
  input  wire                    ce,
  input  wire        [2:0]       octant,
  input  wire        [WIDTH-2:0] cosine,
  input  wire        [WIDTH-2:0] sine,
  output reg  signed [WIDTH-1:0] w_re,
  output reg  signed [WIDTH-1:0] w_im
);
  wire swap, negate_re, negate_im;

  fs_delay #(.WIDTH(3), .DEPTH(LEAD)) controls (
    .clk(clk), .ce(ce),
    .x({octant[0] ^ octant[1], octant[1] ^ octant[2] ^ (NEGATE_RE != 0), ~octant[2]}),
    .y({swap, negate_re, negate_im})
  );

  wire [WIDTH-1:0] size_re = {1'b0, swap ? sine : cosine};
  wire [WIDTH-1:0] size_im = {1'b0, swap ? cosine : sine};

  always @(posedge clk) if (ce) begin
    w_re <= (size_re ^ {WIDTH{negate_re}}) + {{WIDTH-1{1'b0}}, negate_re};
    w_im <= (size_im ^ {WIDTH{negate_im}}) + {{WIDTH-1{1'b0}}, negate_im};
  end
endmodule
