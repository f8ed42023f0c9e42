// fs_sdf_sizer: the frame counters of a pipeline whose size is set at run time.
//
// A new size waits, with in_ready low, until every earlier frame is out. The pipeline's counters
// then restart, so that no frame in flight ever sees the change.
module fs_sdf_sizer #(
  parameter LOG2_SIZE     = 8,  // the largest
  parameter LOG2_CHANNELS = 0,
  parameter CONFIG_WIDTH  = 4,
  parameter FRAMES_WIDTH  = 3   // counts the most frames that the pipeline can hold
) (
  input  wire                    clk,
  input  wire                    rst,
  input  wire                    ce,
  input  wire [CONFIG_WIDTH-1:0] cfg_log2_size,
  output wire                    restart,  // the pipeline's reset
  output reg  [LOG2_SIZE-1:0]    mask,     // the size in use, less 1
  input  wire                    in_valid,
  output wire                    in_ready,
  output wire                    in_last,
  input  wire                    out_valid,
  output wire                    out_first,
  output wire                    out_last,
  output wire [LOG2_SIZE-1:0]    out_bin
);
  localparam BEAT_WIDTH = LOG2_SIZE + LOG2_CHANNELS;
  localparam integer LARGEST = LOG2_SIZE;

  reg [CONFIG_WIDTH-1:0] log2_size_q;
  reg [FRAMES_WIDTH-1:0] frames_q;
  reg [BEAT_WIDTH-1:0]   in_beat_q, out_beat_q;
  reg                    restart_q;

  wire [BEAT_WIDTH:0] final_beat = {mask, {LOG2_CHANNELS+1{1'b1}}};
  wire changed  = cfg_log2_size != log2_size_q;
  wire switch   = changed && frames_q == {FRAMES_WIDTH{1'b0}};
  wire taken    = in_valid && in_ready;
  wire entered  = taken && in_last;
  wire departed = out_valid && out_last;

  assign restart   = rst || restart_q;
  assign in_ready  = !changed && !restart_q;
  assign in_last   = in_beat_q == final_beat[BEAT_WIDTH:1];
  assign out_first = out_beat_q == {BEAT_WIDTH{1'b0}};
  assign out_last  = out_beat_q == final_beat[BEAT_WIDTH:1];

  always @(posedge clk)
    if (rst) begin
      log2_size_q <= LARGEST[CONFIG_WIDTH-1:0];
      mask        <= {LOG2_SIZE{1'b1}};
      frames_q    <= {FRAMES_WIDTH{1'b0}};
      in_beat_q   <= {BEAT_WIDTH{1'b0}};
      out_beat_q  <= {BEAT_WIDTH{1'b0}};
      restart_q   <= 1'b0;
    end else if (ce) begin
      restart_q <= switch;
      if (switch) begin
        log2_size_q <= cfg_log2_size;
        mask        <= ~({LOG2_SIZE{1'b1}} << cfg_log2_size);
      end
      if (taken) in_beat_q <= in_last ? {BEAT_WIDTH{1'b0}} : in_beat_q + 1'b1;
      if (out_valid) out_beat_q <= out_last ? {BEAT_WIDTH{1'b0}} : out_beat_q + 1'b1;
      if (entered != departed) frames_q <= entered ? frames_q + 1'b1 : frames_q - 1'b1;
    end

  wire [LOG2_SIZE-1:0] reversed;
  genvar b;
  generate
    for (b = 0; b < LOG2_SIZE; b = b + 1) begin : g_reverse
      assign reversed[b] = out_beat_q[BEAT_WIDTH-1-b];
    end
  endgenerate
  assign out_bin = reversed >> (LARGEST[CONFIG_WIDTH-1:0] - log2_size_q);

  wire unused = final_beat[0];
endmodule
