// fs_axis_shell: AXI4-Stream handshakes around a core that stalls only through its clock enable.
//
// Output:  a beat that is not taken waits in a skid buffer, and ce, which comes straight from a
//          register, stops the core until it has left.
// Framing: the core counts the beats. After an early tlast the shell fills the frame with zeros;
//          after a missing one the next beat starts a frame all the same.
// Events:  high for the one clock after their cause.
// Latency: none.
module fs_axis_shell #(
  parameter IN_WIDTH  = 32,
  parameter OUT_WIDTH = 64   // all that travels with an output beat
) (
  input  wire                 clk,
  input  wire                 rst,
  input  wire                 hold,          // take no input in this clock
  input  wire                 s_valid,
  output wire                 s_ready,
  input  wire                 s_last,
  input  wire [IN_WIDTH-1:0]  s_data,
  output wire                 m_valid,
  input  wire                 m_ready,
  output wire [OUT_WIDTH-1:0] m_data,
  output reg                  tlast_unexpected,
  output reg                  tlast_missing,
  output reg                  overflow,
  // The core's side.
  output wire                 ce,
  output wire                 in_valid,
  input  wire                 in_ready,
  input  wire                 in_last,       // the next beat taken ends its frame
  output wire [IN_WIDTH-1:0]  in_data,
  input  wire                 out_valid,
  input  wire                 out_overflow,
  input  wire [OUT_WIDTH-1:0] out_data
);
  reg  padding_q;
  wire buffered;

  assign s_ready  = !rst && ce && in_ready && !hold && !padding_q;
  assign in_valid = padding_q || (s_valid && !hold);
  assign in_data  = padding_q ? {IN_WIDTH{1'b0}} : s_data;
  assign m_valid  = !rst && buffered;

  wire taken = s_valid && s_ready;
  wire early = taken && s_last && !in_last;

  always @(posedge clk) begin
    padding_q        <= !rst && (padding_q ? !(ce && in_ready && in_last) : early);
    tlast_unexpected <= early;
    tlast_missing    <= taken && !s_last && in_last;
    overflow         <= !rst && ce && out_valid && out_overflow;
  end

  fs_skid_buffer #(.WIDTH(OUT_WIDTH)) skid (
    .clk(clk), .rst(rst),
    .in_valid(out_valid), .in_ready(ce), .in_data(out_data),
    .out_valid(buffered), .out_ready(m_ready), .out_data(m_data)
  );
endmodule
