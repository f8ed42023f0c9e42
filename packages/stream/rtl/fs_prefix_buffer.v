// fs_prefix_buffer: gives each frame with a copy of its end in front.
//
//   out = x[N-length], ..., x[N-1], x[0], ..., x[N-1]
//
// in_last sets N, frame by frame; a length above N counts as N. The next frame is written over
// the words just read, so one frame of memory is enough, but not during the prefix: stall then
// asks the source to hold its beat. With REVERSED the input comes in bit-reversed order, and
// frames take turns at plain and reversed addresses.
//
// Latency: 2 enabled clocks from the last input of a frame to its first output.
module fs_prefix_buffer #(
  parameter WIDTH      = 32,
  parameter DEPTH      = 64,  // the largest N; with REVERSED the only N, and a power of two
  parameter ADDR_WIDTH = DEPTH > 1 ? $clog2(DEPTH) : 1,
  parameter REVERSED   = 0
) (
  input  wire                  clk,
  input  wire                  rst,
  input  wire                  ce,
  input  wire                  in_valid,
  input  wire                  in_last,
  input  wire [WIDTH-1:0]      in_data,
  input  wire [ADDR_WIDTH:0]   length,     // read with the last beat
  output wire                  stall,
  output reg                   out_valid,
  output reg                   out_first,
  output reg                   out_last,
  output reg  [ADDR_WIDTH-1:0] out_index,  // n of x[n]
  output wire [WIDTH-1:0]      out_data
);
  localparam [ADDR_WIDTH-1:0] ZERO = {ADDR_WIDTH{1'b0}};

  reg [ADDR_WIDTH-1:0] write_q, read_q, final_q;
  reg                  reading_q, prefix_q, first_q, flip_q;

  function [ADDR_WIDTH-1:0] address(input [ADDR_WIDTH-1:0] index, input flip);
    integer i;
    for (i = 0; i < ADDR_WIDTH; i = i + 1)
      address[i] = REVERSED != 0 && flip ? index[ADDR_WIDTH-1-i] : index[i];
  endfunction

  wire at_end = read_q == final_q;
  // A shorter frame must also wait for the end of the one before it.
  assign stall = in_valid && reading_q && (prefix_q || (in_last && !at_end));
  wire write    = in_valid && !stall;
  wire complete = write && in_last;

  wire                  has_prefix = |length;
  wire [ADDR_WIDTH+1:0] start      = {2'b00, write_q} + 1'b1 - {1'b0, length};
  wire                  from_zero  = !has_prefix || start[ADDR_WIDTH+1];

  always @(posedge clk)
    if (rst) begin
      write_q   <= ZERO;
      reading_q <= 1'b0;
      flip_q    <= 1'b0;
      out_valid <= 1'b0;
    end else if (ce) begin
      if (write) write_q <= in_last ? ZERO : write_q + 1'b1;
      if (complete) flip_q <= !flip_q;
      reading_q <= complete || (reading_q && (prefix_q || !at_end));
      out_valid <= reading_q;
    end

  always @(posedge clk)
    if (ce) begin
      if (complete) begin
        final_q  <= write_q;
        read_q   <= from_zero ? ZERO : start[ADDR_WIDTH-1:0];
        prefix_q <= has_prefix;
      end else begin
        read_q   <= at_end ? ZERO : read_q + 1'b1;
        prefix_q <= prefix_q && !at_end;
      end
      first_q   <= complete;
      out_first <= first_q;
      out_last  <= at_end && !prefix_q;
      out_index <= read_q;
    end

  fs_ram #(.WIDTH(WIDTH), .ADDR_WIDTH(ADDR_WIDTH), .DEPTH(DEPTH), .READ_FIRST(1)) frame (
    .clk(clk), .write(ce && write), .write_addr(address(write_q, flip_q)), .write_data(in_data),
    .read(ce), .read_addr(address(read_q, flip_q)), .read_data(out_data)
  );

  wire unused = &{1'b0, start[ADDR_WIDTH]};
endmodule
