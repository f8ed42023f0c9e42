// fs_frame_counter: the position of a beat in its frame.
//
//   count = (START + steps taken since reset) mod BEATS
module fs_frame_counter #(
  parameter BEATS = 16,
  parameter WIDTH = BEATS > 1 ? $clog2(BEATS) : 1,
  parameter START = 0
) (
  input  wire             clk,
  input  wire             rst,
  input  wire             step,
  output reg  [WIDTH-1:0] count,
  output wire             first,
  output wire             last
);
  localparam integer FINAL   = BEATS - 1;
  localparam integer INITIAL = START;

  assign first = count == {WIDTH{1'b0}};
  assign last  = count == FINAL[WIDTH-1:0];

  always @(posedge clk)
    if (rst) count <= INITIAL[WIDTH-1:0];
    else if (step) count <= BEATS != 1 << WIDTH && last ? {WIDTH{1'b0}} : count + 1'b1;
endmodule
