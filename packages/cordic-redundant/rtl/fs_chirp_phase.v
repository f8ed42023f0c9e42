// fs_chirp_phase: the phase of a linear frequency sweep, from two wrapping accumulators.
//
//   phase(n) = n * frequency + rate * n (n - 1) / 2, modulo 2^WIDTH
//
// n counts enabled clocks, from 0 in the clock after rst or load. rst starts the sweep given by
// the parameters, and load the one on the ports.
// Model: chirpPhase()
module fs_chirp_phase #(
  parameter             WIDTH     = 24,
  parameter [WIDTH-1:0] FREQUENCY = 0,
  parameter [WIDTH-1:0] RATE      = 8192
) (
  input  wire             clk,
  input  wire             rst,
  input  wire             ce,
  input  wire             load,
  input  wire [WIDTH-1:0] frequency,  // turns a clock, in units of 2^-WIDTH
  input  wire [WIDTH-1:0] rate,       // added to the frequency every clock
  output reg  [WIDTH-1:0] phase,
  output reg              first       // n is 0
);
  reg [WIDTH-1:0] frequency_q, rate_q;

  always @(posedge clk)
    if (rst) begin
      {phase, frequency_q, rate_q, first} <= {{WIDTH{1'b0}}, FREQUENCY, RATE, 1'b1};
    end else if (ce && load) begin
      {phase, frequency_q, rate_q, first} <= {{WIDTH{1'b0}}, frequency, rate, 1'b1};
    end else if (ce) begin
      phase       <= phase + frequency_q;
      frequency_q <= frequency_q + rate_q;
      first       <= 1'b0;
    end
endmodule
