// fs_size_gate: holds off input after a change of size until every earlier frame has left.
//
// size follows wanted only while no frame is inside. In the clock that it does, change is high.
module fs_size_gate #(
  parameter WIDTH       = 4,
  parameter INITIAL     = 10,  // the size after reset
  parameter COUNT_WIDTH = 4    // holds the most frames that can be inside at once
) (
  input  wire             clk,
  input  wire             rst,
  input  wire             ce,
  input  wire [WIDTH-1:0] wanted,
  input  wire             frame_in,   // the last beat of a frame enters
  input  wire             frame_out,  // the last beat of a frame leaves
  output wire             open,
  output wire             change,
  output reg  [WIDTH-1:0] size
);
  localparam integer FIRST = INITIAL;

  reg [COUNT_WIDTH-1:0] frames_q;

  assign open   = size == wanted;
  assign change = ce && !open && frames_q == {COUNT_WIDTH{1'b0}};

  always @(posedge clk)
    if (rst) begin
      size     <= FIRST[WIDTH-1:0];
      frames_q <= {COUNT_WIDTH{1'b0}};
    end else begin
      if (change) size <= wanted;
      if (ce && frame_in != frame_out) frames_q <= frames_q + {{COUNT_WIDTH-1{frame_out}}, 1'b1};
    end
endmodule
