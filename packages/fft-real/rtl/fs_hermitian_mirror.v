// fs_hermitian_mirror: stores bins 0 to M and gives each with its mirror image, every other clock.
//
//   sum = a + conj(b),  difference = a - conj(b),  a = X[M - k],  b = X[k]
//
// X[0] and X[M] are taken as real. k goes from 0 to M - 1, or with REVERSED in bit-reversed order.
// The next frame is written over the bins b as they are read, from half-way on; with REVERSED,
// frames so take turns at plain and reversed addresses. A bin that is yet to be some later bin's
// image waits on a stack, of M/2 words, or M/4 with REVERSED.
//
// Overflow: none; the outputs have one more bit.
// Latency:  5 enabled clocks from the last bin to the first pair; k comes 3 before its pair.
module fs_hermitian_mirror #(
  parameter WIDTH    = 16,
  parameter M        = 8,   // even, at least 4; with REVERSED a power of two
  parameter REVERSED = 0,
  parameter K_WIDTH  = $clog2(2*M)
) (
  input  wire                    clk,
  input  wire                    rst,
  input  wire                    ce,
  input  wire                    in_valid,
  output reg                     in_ready,
  output wire                    in_last,   // the next bin taken is X[M]
  input  wire signed [WIDTH-1:0] in_re,
  input  wire signed [WIDTH-1:0] in_im,
  output wire                    k_valid,
  output wire [K_WIDTH-1:0]      k,
  output reg  signed [WIDTH:0]   sum_re,
  output reg  signed [WIDTH:0]   sum_im,
  output reg  signed [WIDTH:0]   difference_re,
  output reg  signed [WIDTH:0]   difference_im
);
  localparam ADDR_WIDTH  = K_WIDTH - 1;
  localparam STACK_DEPTH = REVERSED != 0 && M > 4 ? M / 4 : M / 2;
  localparam STACK_WIDTH = $clog2(STACK_DEPTH);
  localparam integer WHOLE = M, HALF_WAY = M - 2;

  function [ADDR_WIDTH-1:0] reverse_if(input flip, input [ADDR_WIDTH-1:0] index);
    integer i;
    for (i = 0; i < ADDR_WIDTH; i = i + 1)
      reverse_if[i] = REVERSED != 0 && flip ? index[ADDR_WIDTH-1-i] : index[i];
  endfunction

  reg                reading_q, flip_q;
  wire [K_WIDTH-1:0] in_bin, step;
  wire               unused_first_bin, unused_first_step, last_step;

  wire take     = in_valid && in_ready;
  wire complete = take && in_last;

  fs_frame_counter #(.BEATS(M + 1), .WIDTH(K_WIDTH)) taken (
    .clk(clk), .rst(rst), .step(ce && take),
    .count(in_bin), .first(unused_first_bin), .last(in_last)
  );
  fs_frame_counter #(.BEATS(2*M)) steps (
    .clk(clk), .rst(rst), .step(ce && reading_q),
    .count(step), .first(unused_first_step), .last(last_step)
  );

  always @(posedge clk)
    if (rst) begin
      {reading_q, flip_q, in_ready} <= 3'b001;
    end else if (ce) begin
      if (complete) flip_q <= !flip_q;
      reading_q <= complete || (reading_q && !last_step);
      in_ready  <= in_ready ? !complete : step == HALF_WAY[K_WIDTH-1:0];
    end

  // Even steps read b, and odd steps a. A position is a place in the order of reading.
  wire [ADDR_WIDTH-1:0] position = step[K_WIDTH-1:1];
  wire [ADDR_WIDTH-1:0] own      = reverse_if(1'b1, position);
  reg  [ADDR_WIDTH-1:0] image_position_q;
  reg  [STACK_WIDTH-1:0] height_q;
  reg                    real_q, from_stack_q;

  assign k_valid = step[0];
  assign k       = {1'b0, own};

  wire first = ~|position;
  wire push  = step[0] && !first && image_position_q > position;
  wire pop   = step[0] && !first && image_position_q < position;
  wire [STACK_WIDTH-1:0] top_of_stack = height_q - 1'b1;
  wire [2*WIDTH-1:0]     stored, stacked;

  always @(posedge clk)
    if (rst) height_q <= {STACK_WIDTH{1'b0}};
    else if (ce && push) height_q <= height_q + 1'b1;
    else if (ce && pop) height_q <= top_of_stack;

  fs_ram #(.WIDTH(2*WIDTH), .ADDR_WIDTH(ADDR_WIDTH), .DEPTH(M), .READ_FIRST(1)) frame (
    .clk(clk), .write(ce && take && !in_last),
    .write_addr(reverse_if(flip_q, in_bin[ADDR_WIDTH-1:0])), .write_data({in_im, in_re}),
    .read(ce), .read_addr(reverse_if(flip_q, step[0] ? image_position_q : position)),
    .read_data(stored)
  );
  fs_ram #(.WIDTH(2*WIDTH), .ADDR_WIDTH(STACK_WIDTH), .DEPTH(STACK_DEPTH)) stack (
    .clk(clk), .write(ce && push), .write_addr(height_q), .write_data(stored),
    .read(ce), .read_addr(top_of_stack), .read_data(stacked)
  );

  reg signed [WIDTH-1:0] last_bin_q, a_re_q, a_im_q, b_re_q, b_im_q;
  wire [2*WIDTH-1:0]     image = from_stack_q ? stacked : stored;

  // In this form each clear is the flip-flops' own reset.
  always @(posedge clk) begin
    if (ce && real_q) a_im_q <= {WIDTH{1'b0}};
    else if (ce) a_im_q <= image[WIDTH +: WIDTH];
    if (ce && step[0] && first) b_im_q <= {WIDTH{1'b0}};
    else if (ce && step[0]) b_im_q <= stored[WIDTH +: WIDTH];
  end

  always @(posedge clk)
    if (ce) begin
      if (complete) last_bin_q <= in_re;
      image_position_q <= reverse_if(1'b1, WHOLE[ADDR_WIDTH-1:0] - own);
      from_stack_q     <= pop;
      real_q           <= first;

      if (step[0]) b_re_q <= stored[WIDTH-1:0];
      a_re_q <= real_q ? last_bin_q : image[WIDTH-1:0];

      sum_re        <= a_re_q + b_re_q;
      sum_im        <= a_im_q - b_im_q;
      difference_re <= a_re_q - b_re_q;
      difference_im <= a_im_q + b_im_q;
    end

  wire unused = &{1'b0, in_bin[ADDR_WIDTH]};
endmodule
