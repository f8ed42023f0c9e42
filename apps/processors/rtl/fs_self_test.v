// fs_self_test: sends pseudo-random frames through an FFT and checks the signature of its output.
//
// Raising test_mode resets the FFT and runs FRAMES frames. Then `done` rises, and `pass` with it
// if the signature is right. Lowering test_mode, at any time, resets the FFT again and releases it.
// The generator and the signature register are Galois LFSRs on x^32 + x^22 + x^2 + x + 1. A sample
// is the generator's two halves, each halved.
module fs_self_test #(
  parameter        POINTS    = 64,     // a power of two
  parameter        FRAMES    = 4,      // at least 2
  parameter [31:0] SEED      = 32'h1,  // not zero
  parameter [31:0] SIGNATURE = 32'h0
) (
  input  wire        clk,
  input  wire        rst,
  input  wire        test_mode,
  output wire        done,
  output wire        pass,
  output wire        testing,    // the FFT's ports belong to the test
  output wire        fft_reset,
  output wire        in_valid,
  input  wire        in_ready,
  output wire        in_last,
  output wire [31:0] in_data,
  input  wire        out_valid,  // always taken
  input  wire        out_last,
  input  wire [31:0] out_data
);
  localparam [2:0] IDLE = 3'd0, SEEDING = 3'd1, LOAD = 3'd2, COMPACT = 3'd3, DONE = 3'd4,
                   LEAVE = 3'd5;
  localparam FRAME_WIDTH = $clog2(FRAMES);
  localparam integer LAST_FRAME = FRAMES - 1;

  function [31:0] stepped(input [31:0] lfsr);
    stepped = {lfsr[30:0], 1'b0} ^ (lfsr[31] ? 32'h0040_0007 : 32'h0);
  endfunction

  reg [2:0]                state_q;
  reg [31:0]               pattern_q, signature_q;
  reg [$clog2(POINTS)-1:0] sample_q;
  reg [FRAME_WIDTH-1:0]    frame_q;

  assign testing   = state_q != IDLE;
  assign fft_reset = state_q == SEEDING || state_q == LEAVE;
  assign done      = state_q == DONE;
  assign pass      = done && signature_q == SIGNATURE;
  assign in_valid  = state_q == LOAD;
  assign in_last   = &sample_q;
  assign in_data   = {pattern_q[31], pattern_q[31:17], pattern_q[15], pattern_q[15:1]};

  always @(posedge clk) begin
    if (rst || state_q == LEAVE) state_q <= IDLE;
    else if (test_mode)
      case (state_q)
        IDLE:    state_q <= SEEDING;
        SEEDING: state_q <= LOAD;
        LOAD:    if (in_ready && in_last) state_q <= COMPACT;
        COMPACT: if (out_valid && out_last)
                   state_q <= frame_q == LAST_FRAME[FRAME_WIDTH-1:0] ? DONE : LOAD;
        default: ;
      endcase
    else if (testing) state_q <= LEAVE;

    if (state_q == SEEDING) begin
      pattern_q   <= SEED;
      signature_q <= 32'h0;
      sample_q    <= 0;
      frame_q     <= 0;
    end else if (in_valid && in_ready) begin
      pattern_q <= stepped(pattern_q);
      sample_q  <= sample_q + 1'b1;
    end else if (state_q == COMPACT && out_valid) begin
      signature_q <= stepped(signature_q) ^ out_data;
      if (out_last) frame_q <= frame_q + 1'b1;
    end
  end
endmodule
