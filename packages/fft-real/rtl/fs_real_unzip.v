// fs_real_unzip: stores M pairs and gives their 2 M halves, one a clock.
//
//   out[2 n] = even[n],  out[2 n + 1] = odd[n]
//
// The next frame is written over words already read, twice as fast as they are read, so stall
// keeps it back until half are gone. With REVERSED the pairs come in bit-reversed order, and
// frames take turns at plain and reversed addresses.
//
// Latency: 2 enabled clocks from the last input of a frame to its first output.
module fs_real_unzip #(
  parameter WIDTH      = 16,
  parameter M          = 8,   // with REVERSED, a power of two
  parameter REVERSED   = 0,
  parameter ADDR_WIDTH = $clog2(M)
) (
  input  wire                clk,
  input  wire                rst,
  input  wire                ce,
  input  wire                in_valid,
  input  wire [WIDTH-1:0]    in_even,
  input  wire [WIDTH-1:0]    in_odd,
  output wire                stall,
  output reg                 out_valid,
  output reg                 out_first,
  output reg                 out_last,
  output reg  [ADDR_WIDTH:0] out_index,
  output wire [WIDTH-1:0]    out_data
);
  localparam integer HALF_WAY = M - 1;

  reg                   reading_q, first_half_q, flip_q;
  wire [ADDR_WIDTH-1:0] pair;
  wire [ADDR_WIDTH:0]   index;
  wire                  unused_first, last_pair, first_index, last_index;
  wire [WIDTH-1:0]      even, odd;

  function [ADDR_WIDTH-1:0] address(input [ADDR_WIDTH-1:0] position, input flip);
    integer i;
    for (i = 0; i < ADDR_WIDTH; i = i + 1)
      address[i] = REVERSED != 0 && flip ? position[ADDR_WIDTH-1-i] : position[i];
  endfunction

  assign stall    = in_valid && first_half_q;
  assign out_data = out_index[0] ? odd : even;

  wire write    = in_valid && !first_half_q;
  wire complete = write && last_pair;

  fs_frame_counter #(.BEATS(M)) written (
    .clk(clk), .rst(rst), .step(ce && write), .count(pair), .first(unused_first), .last(last_pair)
  );
  fs_frame_counter #(.BEATS(2*M)) given (
    .clk(clk), .rst(rst), .step(ce && reading_q),
    .count(index), .first(first_index), .last(last_index)
  );

  always @(posedge clk)
    if (rst) begin
      {reading_q, first_half_q, flip_q, out_valid} <= 4'd0;
    end else if (ce) begin
      if (complete) flip_q <= !flip_q;
      reading_q    <= complete || (reading_q && !last_index);
      first_half_q <= complete || (first_half_q && index != HALF_WAY[ADDR_WIDTH:0]);
      out_valid    <= reading_q;
    end

  always @(posedge clk) if (ce) {out_first, out_last, out_index} <= {first_index, last_index, index};

  fs_ram #(.WIDTH(2*WIDTH), .ADDR_WIDTH(ADDR_WIDTH), .DEPTH(M)) frame (
    .clk(clk), .write(ce && write), .write_addr(address(pair, flip_q)),
    .write_data({in_odd, in_even}), .read(ce && !index[0]),
    .read_addr(address(index[ADDR_WIDTH:1], flip_q)), .read_data({odd, even})
  );
endmodule
