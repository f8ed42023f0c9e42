// fs_settings_latch: hands settings to a core that sits behind other logic or has its own enable.
//
// When the settings change, blocked keeps the next frame out until every earlier one has wholly
// entered the core, and the core has had an enabled clock with the new settings.
module fs_settings_latch #(
  parameter             WIDTH       = 4,
  parameter [WIDTH-1:0] INITIAL     = 0,
  parameter             COUNT_WIDTH = 4   // holds the number of frames on their way to the core
) (
  input  wire             clk,
  input  wire             rst,
  input  wire             core_ce,
  input  wire             frame_in,   // a frame's last beat is taken in this clock
  input  wire             frame_out,  // a frame's last beat enters the core in this clock
  input  wire [WIDTH-1:0] settings,
  output reg  [WIDTH-1:0] core_settings,
  output wire             blocked
);
  reg [COUNT_WIDTH-1:0] frames_q;
  reg                   fresh_q;

  wire changed = settings != core_settings;
  wire load    = changed && ~|frames_q;

  assign blocked = changed || fresh_q;

  always @(posedge clk)
    if (rst) begin
      frames_q      <= {COUNT_WIDTH{1'b0}};
      fresh_q       <= 1'b0;
      core_settings <= INITIAL;
    end else begin
      if (frame_in != frame_out) frames_q <= frame_in ? frames_q + 1'b1 : frames_q - 1'b1;
      fresh_q <= load || (fresh_q && !core_ce);
      if (load) core_settings <= settings;
    end
endmodule
