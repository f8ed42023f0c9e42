// fs_radix3_interleave: takes three blocks of M words and gives one word of each in turn.
//
//   out[3 k + r] = in[r M + k]
//
// One frame of memory is enough, since each frame is written in the order in which the one before
// is read. That order steps through the addresses by a stride, modulo 3 M - 1, and each frame's
// stride is M times the last: the address that follows its first block.
//
// Latency: 2 enabled clocks from the last input of a frame to its first output.
module fs_radix3_interleave #(
  parameter WIDTH     = 32,
  parameter LOG2_M    = 4,
  parameter FIRST_BIN = 0    // out_bin counts from here, modulo 3 M
) (
  input  wire              clk,
  input  wire              rst,
  input  wire              ce,
  input  wire              in_valid,
  input  wire [1:0]        in_block,  // r
  input  wire              in_last,   // of the block
  input  wire [WIDTH-1:0]  in_data,
  output reg               out_valid,
  output reg               out_first,
  output reg               out_last,
  output wire [LOG2_M+1:0] out_bin,
  output wire [WIDTH-1:0]  out_data
);
  localparam ADDR_WIDTH = LOG2_M + 2;
  localparam [ADDR_WIDTH-1:0] ZERO  = {ADDR_WIDTH{1'b0}};
  localparam [ADDR_WIDTH-1:0] FINAL = {2'b10, {LOG2_M{1'b1}}};

  reg [ADDR_WIDTH-1:0] write_q, read_q, stride_q, next_stride_q;
  reg                  reading_q, first_q;

  // A whole turn of the modulus lands on FINAL, not 0, and so reaches the last word.
  function [ADDR_WIDTH-1:0] step(input [ADDR_WIDTH-1:0] address, input [ADDR_WIDTH-1:0] stride);
    reg [ADDR_WIDTH:0] sum;
    begin
      sum  = {1'b0, address} + {1'b0, stride};
      step = sum > {1'b0, FINAL} ? sum[ADDR_WIDTH-1:0] - FINAL : sum[ADDR_WIDTH-1:0];
    end
  endfunction

  wire complete = in_valid && in_last && in_block[1];
  wire at_end   = read_q == FINAL;

  always @(posedge clk)
    if (rst) begin
      write_q   <= ZERO;
      stride_q  <= ZERO + 1'b1;
      reading_q <= 1'b0;
      out_valid <= 1'b0;
    end else if (ce) begin
      if (in_valid) write_q <= complete ? ZERO : step(write_q, stride_q);
      if (complete) stride_q <= next_stride_q;
      reading_q <= complete || (reading_q && !at_end);
      out_valid <= reading_q;
    end

  always @(posedge clk)
    if (ce) begin
      if (in_valid && in_block == 2'd0) next_stride_q <= step(write_q, stride_q);
      read_q    <= complete ? ZERO : step(read_q, stride_q);
      first_q   <= complete;
      out_first <= first_q;
      out_last  <= at_end;
    end

  wire unused_first, unused_last;
  fs_frame_counter #(.BEATS(3 << LOG2_M), .START(FIRST_BIN)) bin (
    .clk(clk), .rst(rst), .step(ce && out_valid),
    .count(out_bin), .first(unused_first), .last(unused_last)
  );

  fs_ram #(.WIDTH(WIDTH), .ADDR_WIDTH(ADDR_WIDTH), .DEPTH(3 << LOG2_M), .READ_FIRST(1)) frame (
    .clk(clk), .write(ce && in_valid), .write_addr(write_q), .write_data(in_data),
    .read(ce), .read_addr(read_q), .read_data(out_data)
  );
endmodule
