// fs_prefix_counter: marks the beats at the start of each frame that are its cyclic prefix.
//
// length must hold from a frame's first beat to its last.
// Latency: none
module fs_prefix_counter #(
  parameter WIDTH = 5
) (
  input  wire             clk,
  input  wire             rst,
  input  wire [WIDTH-1:0] length,     // beats in the prefix; may be 0
  input  wire             beat,       // a beat is taken in this clock
  input  wire             body_last,  // the next beat after the prefix ends the frame
  output wire             in_prefix
);
  reg [WIDTH-1:0] count_q;

  assign in_prefix = count_q != length;

  always @(posedge clk)
    if (rst || (beat && !in_prefix && body_last)) count_q <= {WIDTH{1'b0}};
    else if (beat && in_prefix) count_q <= count_q + 1'b1;
endmodule
