// fs_lane_scatter: takes bit-reversed frames in several lanes, and gives single bins in order.
//
// There are two pages, since a frame is written much faster than the one before is read.
// Frames must come at least 2^LOG2_SIZE clocks apart.
//
// Latency: WAIT + 2 enabled clocks from a frame's last beat to bin 0
module fs_lane_scatter #(
  parameter WIDTH     = 24,
  parameter LANE_BITS = 2,  // log2 of the lanes; from 1 to LOG2_SIZE - 1
  parameter LOG2_SIZE = 6,
  parameter WAIT      = 1   // from 1 to the size less the beats in a frame
) (
  input  wire                          clk,
  input  wire                          rst,
  input  wire                          ce,
  input  wire                          in_valid,
  input  wire                          in_last,
  input  wire [LOG2_SIZE-1:0]          in_bin,   // of lane 0
  input  wire [(WIDTH<<LANE_BITS)-1:0] in_data,
  output wire                          out_valid,
  output wire [LOG2_SIZE-1:0]          out_bin,
  output reg  [WIDTH-1:0]              out_data
);
  localparam ROW_BITS = LOG2_SIZE - LANE_BITS;

  wire                          start;
  wire [(WIDTH<<LANE_BITS)-1:0] beat;
  reg  [LOG2_SIZE:0]            read_q;  // page and bin
  reg  [LOG2_SIZE-1:0]          bin_q, bin_qq;
  reg                           write_page_q;
  wire                          read = start || |read_q[LOG2_SIZE-1:0];

  fs_flag_delay #(.DEPTH(WAIT)) waiting (.clk(clk), .rst(rst), .ce(ce), .x(in_valid && in_last), .y(start));
  fs_flag_delay #(.DEPTH(2)) valid (.clk(clk), .rst(rst), .ce(ce), .x(read), .y(out_valid));
  fs_ram #(.WIDTH(WIDTH << LANE_BITS), .ADDR_WIDTH(ROW_BITS + 1)) pages (
    .clk(clk), .write(ce && in_valid), .write_addr({write_page_q, in_bin[ROW_BITS-1:0]}), .write_data(in_data),
    .read(ce), .read_addr({read_q[LOG2_SIZE], read_q[ROW_BITS-1:0]}), .read_data(beat)
  );

  // The top bits of a bin, reversed, are its lane.
  reg [LANE_BITS-1:0] lane;
  integer             n;
  always @* for (n = 0; n < LANE_BITS; n = n + 1) lane[n] = bin_q[LOG2_SIZE-1-n];

  always @(posedge clk) begin
    if (ce) {out_data, bin_qq, bin_q} <= {beat[lane*WIDTH +: WIDTH], bin_q, read_q[LOG2_SIZE-1:0]};
    if (rst) begin
      read_q       <= {LOG2_SIZE+1{1'b0}};
      write_page_q <= 1'b0;
    end else if (ce) begin
      if (read) read_q <= read_q + 1'b1;
      if (in_valid && in_last) write_page_q <= !write_page_q;
    end
  end

  assign out_bin = bin_qq;
  wire unused = &{1'b0, in_bin};
endmodule
