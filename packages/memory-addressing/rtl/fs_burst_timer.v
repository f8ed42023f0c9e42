// fs_burst_timer: the beat number of frames that come in unbroken bursts, with any pause between.
//
// start is high with beat 0 of a frame. beat then counts through the frame and rests at 0.
module fs_burst_timer #(
  parameter WIDTH = 4   // a frame has 2^WIDTH beats
) (
  input  wire             clk,
  input  wire             rst,
  input  wire             ce,
  input  wire             start,
  output wire             valid,
  output reg  [WIDTH-1:0] beat
);
  reg        running_q;
  wire       last;
  wire [WIDTH-1:0] next;

  assign {last, next} = beat + 1'b1;
  assign valid = start || running_q;

  always @(posedge clk)
    if (rst) begin
      beat      <= {WIDTH{1'b0}};
      running_q <= 1'b0;
    end else if (ce && valid) begin
      beat      <= next;
      running_q <= !last;
    end
endmodule
