// fs_index_accumulator: a twiddle exponent by repeated addition, the register form of Yang, Kim
// and Lee, "Twiddle Factor Index Generate Method for Memory Reduction in R2SDF FFT".
//
//   exponent = k * n, where n is the N_BITS of position from bit LOW up, and k is the K_BITS
//   above them in reverse order
//
// position must count up, and may pause. The exponent is right from the first time that n is 0.
//
// Latency: 1 enabled clock. No reset.
// Model:   stageRotation() in fft-plan
module fs_index_accumulator #(
  parameter LOG2_SIZE = 10,
  parameter LOW       = 0,
  parameter N_BITS    = 6,
  parameter K_BITS    = 4
) (
  input  wire                     clk,
  input  wire                     ce,
  input  wire [LOG2_SIZE-1:0]     position,
  output reg  [N_BITS+K_BITS-1:0] exponent
);
  wire [N_BITS-1:0] n = position[LOW +: N_BITS];
  wire [K_BITS-1:0] k;
  reg               was_odd;

  genvar i;
  generate
    for (i = 0; i < K_BITS; i = i + 1) begin : g_reverse
      assign k[i] = position[LOW+N_BITS+K_BITS-1-i];
    end
  endgenerate

  always @(posedge clk) if (ce) begin
    was_odd <= n[0];
    if (~|n) exponent <= {N_BITS+K_BITS{1'b0}};
    else if (n[0] != was_odd) exponent <= exponent + {{N_BITS{1'b0}}, k};
  end
  wire unused = &{1'b0, position};
endmodule
