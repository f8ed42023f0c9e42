// fs_block_exponent: the least right shift that fits every word of a frame in OUT_WIDTH bits.
//
// Latency: exponent is right for one enabled clock, the one after the frame's last beat.
module fs_block_exponent #(
  parameter WORDS          = 2,   // in a beat
  parameter IN_WIDTH       = 24,
  parameter OUT_WIDTH      = 16,  // less than IN_WIDTH
  parameter EXPONENT_WIDTH = $clog2(IN_WIDTH - OUT_WIDTH + 1)
) (
  input  wire                      clk,
  input  wire                      ce,
  input  wire                      valid,
  input  wire                      first,
  input  wire [WORDS*IN_WIDTH-1:0] x,
  output reg  [EXPONENT_WIDTH-1:0] exponent
);
  localparam EXTRA = IN_WIDTH - OUT_WIDTH;

  // Bit n is set if, in some word, bit OUT_WIDTH - 1 + n differs from the sign.
  reg [EXTRA-1:0] used, used_q;
  integer word, n;

  always @* begin
    used = first ? {EXTRA{1'b0}} : used_q;
    for (word = 0; word < WORDS; word = word + 1)
      used = used | (x[word*IN_WIDTH+OUT_WIDTH-1 +: EXTRA] ^ {EXTRA{x[(word+1)*IN_WIDTH-1]}});
  end

  always @(posedge clk) if (ce && valid) used_q <= used;

  always @* begin
    exponent = {EXPONENT_WIDTH{1'b0}};
    for (n = 1; n <= EXTRA; n = n + 1) if (used_q[n-1]) exponent = n[EXPONENT_WIDTH-1:0];
  end

  wire unused = &{1'b0, x};
endmodule
