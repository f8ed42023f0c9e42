// fs_reorder_control: the write and read positions of a one-frame reorder buffer.
//
// Writes may pause at any beat. The write of start_beat sets off the reading of that frame, which
// then runs to its end by itself. The next frame is written into the words just read, so the rows
// that a frame is read from are those that the next is written to: read_phase runs one frame ahead
// of write_phase, both modulo PHASES.
//
// Latency: beat 0 is read in the clock that writes start_beat, or with LATE in the next.
module fs_reorder_control #(
  parameter BEAT_WIDTH  = 6,
  parameter PHASES      = 2,  // frames after which the addresses repeat
  parameter PHASE_WIDTH = PHASES > 1 ? $clog2(PHASES) : 1,
  parameter LATE        = 0
) (
  input  wire                   clk,
  input  wire                   rst,
  input  wire                   ce,
  input  wire [BEAT_WIDTH-1:0]  final_beat,  // beats in a frame, a power of two, less one
  input  wire [BEAT_WIDTH-1:0]  start_beat,
  input  wire                   write,
  output reg  [BEAT_WIDTH-1:0]  write_beat,
  output reg  [PHASE_WIDTH-1:0] write_phase,
  output wire                   read,
  output wire                   read_first,
  output wire                   read_last,
  output reg  [BEAT_WIDTH-1:0]  read_beat,
  output reg  [PHASE_WIDTH-1:0] read_phase
);
  localparam integer FINAL_PHASE  = PHASES - 1;
  localparam integer SECOND_PHASE = 1 % PHASES;

  function [PHASE_WIDTH-1:0] after(input [PHASE_WIDTH-1:0] phase);
    after = phase == FINAL_PHASE[PHASE_WIDTH-1:0] ? {PHASE_WIDTH{1'b0}} : phase + 1'b1;
  endfunction

  reg  start_q, reading_q;
  wire start      = write && write_beat == start_beat;
  wire write_last = &(write_beat | ~final_beat);

  assign read_first = LATE != 0 ? start_q : start;
  assign read_last  = &(read_beat | ~final_beat);
  assign read       = read_first || reading_q;

  always @(posedge clk)
    if (rst) begin
      write_beat  <= {BEAT_WIDTH{1'b0}};
      write_phase <= {PHASE_WIDTH{1'b0}};
      read_beat   <= {BEAT_WIDTH{1'b0}};
      read_phase  <= SECOND_PHASE[PHASE_WIDTH-1:0];
      start_q     <= 1'b0;
      reading_q   <= 1'b0;
    end else if (ce) begin
      if (write) write_beat <= (write_beat + 1'b1) & final_beat;
      if (write && write_last) write_phase <= after(write_phase);
      if (read) read_beat <= (read_beat + 1'b1) & final_beat;
      if (read_last) read_phase <= after(read_phase);
      start_q   <= start;
      reading_q <= read && !read_last;
    end
endmodule
