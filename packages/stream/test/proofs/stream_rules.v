// The rules of a valid/ready output that is fed by a stream of beats: each beat leaves exactly
// once and in order, nothing else leaves, and an offer stands unchanged until it is taken.
module stream_rules #(
  parameter WIDTH = 8
) (
  input wire             clk,
  input wire             rst,
  input wire             enters,
  input wire [WIDTH-1:0] in_data,
  input wire             out_valid,
  input wire             out_ready,
  input wire [WIDTH-1:0] out_data,
  input wire             has_room
);
  reg             started = 1'b0;
  reg             waiting, stalled, was_ready;
  reg [WIDTH-1:0] oldest, offered;

  wire leaves = out_valid && out_ready;

  always @(posedge clk) begin
    started   <= 1'b1;
    waiting   <= !rst && (waiting || enters) && !leaves;
    if (!waiting) oldest <= in_data;
    stalled   <= !rst && out_valid && !out_ready;
    offered   <= out_data;
    was_ready <= out_ready;
  end

  always @* begin
    assume (started || rst);
    if (started && !rst) begin
      assert (out_valid == (waiting || enters));
      if (out_valid) assert (out_data == (waiting ? oldest : in_data));
      if (waiting) assert (!enters);
      if (stalled) assert (out_valid && out_data == offered);
      // Full throughput: room is lost only to a beat that was refused.
      assert (has_room == !waiting);
      if (was_ready) assert (has_room);
    end
  end
endmodule
