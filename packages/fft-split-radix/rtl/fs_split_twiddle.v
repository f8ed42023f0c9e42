// fs_split_twiddle: the twiddle exponent of a sample that leaves a stage, from its position.
//
// With blocks of B samples, difference i of an odd block takes W_2B^(3i) and sum i takes W_2B^i.
// In radix-2^2 (PAIRED) the differences of the other blocks take W_2B^(2i). All else gives 0.
//
// Latency: 1 enabled clock. No reset.
// Model:   stageExponents()
module fs_split_twiddle #(
  parameter LOG2_SIZE = 6,
  parameter STAGE     = 2,  // 2 to LOG2_SIZE - 1
  parameter PAIRED    = 0
) (
  input  wire                       clk,
  input  wire                       ce,
  input  wire [LOG2_SIZE-1:0]       position,
  output reg  [LOG2_SIZE-STAGE+1:0] exponent,
  output reg                        needed     // exponent is not 0
);
  localparam HALF = LOG2_SIZE - STAGE;

  wire odd;
  fs_split_tag #(.STAGE(STAGE), .PAIRED(PAIRED)) tag (.block(position[LOG2_SIZE-1:HALF+1]), .odd(odd));

  wire [HALF-1:0] i     = position[HALF-1:0];
  wire            twice = !position[HALF] && (odd || PAIRED != 0);

  always @(posedge clk)
    if (ce) begin
      exponent <= {2'b00, i & {HALF{odd}}} + {1'b0, i & {HALF{twice}}, 1'b0};
      needed   <= (odd || twice) && |i;
    end
endmodule
