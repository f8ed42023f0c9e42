// fs_power_average: the mean power of each bin over groups of 2^LOG2_FRAMES frames.
//
//   power[k] = floor(sum over the group of (re[k]^2 + im[k]^2) / 2^LOG2_FRAMES)
//
// The means leave with the group's last frame, in its order. Both sides are valid/ready streams.
// Overflow: none; power is unsigned.
// Latency:  4 clocks from a bin of the last frame.
module fs_power_average #(
  parameter WIDTH       = 16,
  parameter BINS        = 64,  // at least 4
  parameter LOG2_FRAMES = 4,
  parameter BIN_WIDTH   = $clog2(BINS)
) (
  input  wire                    clk,
  input  wire                    rst,
  input  wire                    in_valid,
  output wire                    in_ready,
  input  wire                    in_last,
  input  wire [BIN_WIDTH-1:0]    in_bin,
  input  wire signed [WIDTH-1:0] in_re,
  input  wire signed [WIDTH-1:0] in_im,
  output wire                    out_valid,
  input  wire                    out_ready,
  output reg                     out_last,
  output reg  [BIN_WIDTH-1:0]    out_bin,
  output wire [2*WIDTH-1:0]      out_power
);
  localparam SUM_WIDTH   = 2*WIDTH + LOG2_FRAMES;
  localparam COUNT_WIDTH = LOG2_FRAMES > 0 ? LOG2_FRAMES : 1;

  reg  signed [WIDTH-1:0]     re_q, im_q;
  reg  signed [SUM_WIDTH-1:0] square_re_q, square_im_q;
  reg  [SUM_WIDTH-1:0]        power_q, sum_q;
  reg  [BIN_WIDTH-1:0]        bin_q, square_bin_q, power_bin_q;
  reg  [2:0]                  valid_q, last_q;
  reg                         write_q, give_q;
  wire [SUM_WIDTH-1:0]        so_far;
  wire [COUNT_WIDTH-1:0]      unused_count;
  wire                        first_frame, last_frame;

  assign in_ready  = !give_q || out_ready;
  assign out_valid = give_q && !rst;
  assign out_power = sum_q[SUM_WIDTH-1:LOG2_FRAMES];

  fs_frame_counter #(.BEATS(1 << LOG2_FRAMES)) frames (
    .clk(clk), .rst(rst), .step(in_ready && valid_q[2] && last_q[2]),
    .count(unused_count), .first(first_frame), .last(last_frame)
  );

  always @(posedge clk)
    if (rst) begin
      {valid_q, write_q, give_q} <= 5'd0;
    end else if (in_ready) begin
      {write_q, valid_q} <= {valid_q, in_valid};
      give_q             <= valid_q[2] && last_frame;
    end

  always @(posedge clk)
    if (in_ready) begin
      {out_last, last_q} <= {last_q, in_last};
      {out_bin, power_bin_q, square_bin_q, bin_q} <= {power_bin_q, square_bin_q, bin_q, in_bin};
      {re_q, im_q} <= {in_re, in_im};
      square_re_q  <= re_q * re_q;
      square_im_q  <= im_q * im_q;
      power_q      <= square_re_q + square_im_q;
      sum_q        <= power_q + (first_frame ? {SUM_WIDTH{1'b0}} : so_far);
    end

  fs_ram #(.WIDTH(SUM_WIDTH), .ADDR_WIDTH(BIN_WIDTH), .DEPTH(BINS)) sums (
    .clk(clk), .write(in_ready && write_q), .write_addr(out_bin), .write_data(sum_q),
    .read(in_ready), .read_addr(square_bin_q), .read_data(so_far)
  );
endmodule
