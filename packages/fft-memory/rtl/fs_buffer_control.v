// fs_buffer_control: hands one or two frame buffers round a loader, an engine and an unloader.
//
// With two, a frame is loaded into the words that the unloader has just left, so input need never
// wait. If the unloader takes them in another order than the loader's, ALTERNATE has each buffer
// store every other frame at bit-reversed addresses; the `mirror` outputs say which.
//
// A frame's settings stay with its buffer. The low 5 bits are the log2 of its length.
module fs_buffer_control #(
  parameter BUFFERS        = 2,
  parameter ALTERNATE      = 1,
  parameter SETTINGS_WIDTH = 5
) (
  input  wire                      clk,
  input  wire                      rst,
  input  wire                      ce,
  input  wire [SETTINGS_WIDTH-1:0] load_settings,
  input  wire                      load_done,       // the last word is taken
  output wire                      load_ready,
  output wire                      load_buffer,
  output wire                      load_mirror,
  input  wire                      compute_done,    // the last results are written
  output wire                      compute_start,
  output reg                       computing,       // from the clock after compute_start
  output wire                      compute_buffer,
  output wire                      compute_mirror,
  output wire [SETTINGS_WIDTH-1:0] compute_settings,
  input  wire                      unload_last,
  output wire                      unload,          // the unloader takes a step
  output wire                      unload_buffer,
  output wire                      unload_mirror,
  output wire [SETTINGS_WIDTH-1:0] unload_settings
);
  localparam [0:0] TWO     = BUFFERS == 2;
  localparam [0:0] MIRRORS = ALTERNATE != 0;

  reg [1:0]                loaded_q, computed_q, mirror_q;
  reg [SETTINGS_WIDTH-1:0] first_settings_q, second_settings_q;
  reg                      load_buffer_q, compute_buffer_q, unload_buffer_q;
  reg                      unloading_q;

  assign load_buffer    = TWO && load_buffer_q;
  assign compute_buffer = TWO && compute_buffer_q;
  assign unload_buffer  = TWO && unload_buffer_q;

  assign load_mirror    = MIRRORS && !mirror_q[load_buffer];
  assign compute_mirror = MIRRORS && mirror_q[compute_buffer];
  assign unload_mirror  = MIRRORS && mirror_q[unload_buffer];

  assign compute_settings = compute_buffer ? second_settings_q : first_settings_q;
  assign unload_settings  = unload_buffer ? second_settings_q : first_settings_q;

  // The unloader never pauses, so a loader that starts after it stays behind it.
  wire following = TWO && unloading_q && unload_buffer == load_buffer
    && unload_settings[4:0] == load_settings[4:0];

  assign load_ready    = !loaded_q[load_buffer] && (!computed_q[load_buffer] || following);
  assign compute_start = loaded_q[compute_buffer] && !computing;
  assign unload        = computed_q[unload_buffer];

  wire       unload_done = unload && unload_last;
  wire [1:0] filled      = {load_done && load_buffer, load_done && !load_buffer};
  wire [1:0] finished    = {compute_done && compute_buffer, compute_done && !compute_buffer};
  wire [1:0] emptied     = {unload_done && unload_buffer, unload_done && !unload_buffer};

  always @(posedge clk) begin
    if (rst) begin
      {loaded_q, computed_q, mirror_q}                   <= 6'd0;
      {load_buffer_q, compute_buffer_q, unload_buffer_q} <= 3'd0;
      {computing, unloading_q}                           <= 2'd0;
    end else if (ce) begin
      loaded_q         <= (loaded_q | filled) & ~finished;
      computed_q       <= (computed_q | finished) & ~emptied;
      mirror_q         <= mirror_q ^ filled;
      load_buffer_q    <= load_buffer ^ load_done;
      compute_buffer_q <= compute_buffer ^ compute_done;
      unload_buffer_q  <= unload_buffer ^ unload_done;
      computing        <= loaded_q[compute_buffer] && !compute_done;
      unloading_q      <= unload && !unload_last;
    end
    if (ce && filled[0]) first_settings_q <= load_settings;
    if (ce && filled[1]) second_settings_q <= load_settings;
  end
endmodule
