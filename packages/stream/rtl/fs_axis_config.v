// fs_axis_config: takes settings at any time and hands them to a core between frames.
//
// A word holds for every frame whose first beat is taken in a later clock, until another word
// replaces it. One that is not supported raises invalid for a clock and changes nothing.
// When a bit of SLOW changes, hold keeps the next frame back for one enabled clock, in which the
// core sees the new settings.
module fs_axis_config #(
  parameter             WIDTH   = 4,
  parameter [WIDTH-1:0] INITIAL = 0,
  parameter [WIDTH-1:0] SLOW    = 1
) (
  input  wire             clk,
  input  wire             rst,
  input  wire             ce,
  input  wire             word_valid,
  input  wire             word_supported,
  input  wire [WIDTH-1:0] word,
  input  wire             beat,       // the core takes a beat in this clock
  input  wire             beat_last,  // which ends its frame
  output reg  [WIDTH-1:0] settings,
  output reg              hold,
  output reg              invalid
);
  reg [WIDTH-1:0] pending_q;
  reg             between_q;

  wire [WIDTH-1:0] pending = word_valid && word_supported ? word : pending_q;
  wire             between = beat ? beat_last : between_q;

  always @(posedge clk)
    if (rst) begin
      pending_q <= INITIAL;
      settings  <= INITIAL;
      between_q <= 1'b1;
      hold      <= 1'b0;
      invalid   <= 1'b0;
    end else begin
      pending_q <= pending;
      if (between) settings <= pending;
      between_q <= between;
      hold      <= |SLOW && ((between && |((settings ^ pending) & SLOW)) || (hold && !ce));
      invalid   <= word_valid && !word_supported;
    end
endmodule
