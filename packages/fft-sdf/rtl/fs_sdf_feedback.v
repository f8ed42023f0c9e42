// fs_sdf_feedback: the delay line of one stage, and the schedule that goes with it.
//
// Samples come in blocks of 2 * DELAY. The first half is stored. Each sample of the second half
// meets its stored partner, their sum leaves, and their difference takes the partner's place.
// The differences leave next, while the following block's first half is stored.
//
// Timing of one sample, in enabled clocks:
//   -LEAD  in_valid announces it; emit says that the stage gives a result for this clock
//    0     valid, second and turn describe it
//    1     head is its partner, or the difference that leaves in its place
//    2     store is taken
//
// With GAPS the line is a queue, and differences leave one a clock whether or not input comes.
// They are gone before the next second half can start, so input never waits. Without GAPS every
// clock has a sample, START places the first, and the line is a plain delay.
module fs_sdf_feedback #(
  parameter WIDTH      = 34,
  parameter LOG2_DELAY = 3,
  parameter TURN_BIT   = LOG2_DELAY + 1,  // the sample counter's bit that calls for -j
  parameter GAPS       = 1,
  parameter LEAD       = 0,
  parameter START      = 0,  // without GAPS: the counter at the first clock after reset
  parameter RAM        = 0   // 0 a shift register where one will do, 1 RAM, 2 block RAM, 3 LUT RAM
) (
  input  wire             clk,
  input  wire             rst,
  input  wire             ce,
  input  wire             in_valid,
  output wire             emit,
  output wire             valid,
  output wire             second,  // in the second half of its block
  output wire             turn,    // in the second half, with TURN_BIT set
  output wire [WIDTH-1:0] head,    // with a DELAY of 1 it is store, which the caller holds in gaps
  input  wire [WIDTH-1:0] store
);
  localparam DELAY       = 1 << LOG2_DELAY;
  localparam COUNT_WIDTH = (TURN_BIT > LOG2_DELAY ? TURN_BIT : LOG2_DELAY) + 1;
  localparam BLOCK       = RAM == 3 ? -1 : RAM / 2;
  localparam integer FIRST_COUNT = GAPS != 0 ? 0 : START;

  reg [COUNT_WIDTH-1:0] count_q;
  always @(posedge clk)
    if (rst) count_q <= FIRST_COUNT[COUNT_WIDTH-1:0];
    else if (ce && (GAPS == 0 || in_valid)) count_q <= count_q + 1'b1;

  wire in_second = count_q[LOG2_DELAY];
  wire in_turn   = in_second && count_q[TURN_BIT];

  generate
    if (GAPS == 0) begin : g_steady
      assign {emit, valid, second, turn} = {2'b11, in_second, in_turn};
      if (RAM != 0 && DELAY > 2) begin : g_ram
        // The sample counter is the read pointer. Two behind it is DELAY - 2 ahead, and the read
        // register is the last word of the delay.
        localparam integer FIRST_WRITE = START - 2;
        reg [LOG2_DELAY-1:0] write_addr_q;
        always @(posedge clk)
          if (rst) write_addr_q <= FIRST_WRITE[LOG2_DELAY-1:0];
          else if (ce) write_addr_q <= write_addr_q + 1'b1;
        fs_ram #(.WIDTH(WIDTH), .ADDR_WIDTH(LOG2_DELAY), .BLOCK(BLOCK)) line (
          .clk(clk), .write(ce), .write_addr(write_addr_q), .write_data(store),
          .read(ce), .read_addr(count_q[LOG2_DELAY-1:0]), .read_data(head)
        );
      end else begin : g_registers
        fs_delay #(.WIDTH(WIDTH), .DEPTH(DELAY - 1)) line (.clk(clk), .ce(ce), .x(store), .y(head));
      end
    end else begin : g_gaps
      // Results emitted in this block: DELAY sums, then DELAY differences.
      reg [LOG2_DELAY:0] emitted_q;
      assign emit = (in_valid && in_second) || emitted_q[LOG2_DELAY];
      always @(posedge clk)
        if (rst) emitted_q <= {LOG2_DELAY+1{1'b0}};
        else if (ce && emit) emitted_q <= emitted_q + 1'b1;

      wire read;
      fs_flag_delay #(.WIDTH(2), .DEPTH(LEAD)) strobes (
        .clk(clk), .rst(rst), .ce(ce), .x({in_valid, emit}), .y({valid, read})
      );
      fs_delay #(.WIDTH(2), .DEPTH(LEAD)) phase (
        .clk(clk), .ce(ce), .x({in_second, in_turn}), .y({second, turn})
      );

      if (DELAY == 1) begin : g_wire
        assign head = store;
        wire unused = read;
      end else begin : g_queue
        reg [1:0]            write_q;
        reg [LOG2_DELAY-1:0] write_addr_q, read_addr_q;
        always @(posedge clk)
          if (rst) begin
            write_q      <= 2'b00;
            write_addr_q <= {LOG2_DELAY{1'b0}};
            read_addr_q  <= {LOG2_DELAY{1'b0}};
          end else if (ce) begin
            write_q <= {write_q[0], valid};
            if (write_q[1]) write_addr_q <= write_addr_q + 1'b1;
            if (read) read_addr_q <= read_addr_q + 1'b1;
          end

        if (DELAY == 2) begin : g_registers
          // A word may be due in the clock after it is written: too soon for a registered read.
          reg [WIDTH-1:0] even_q, odd_q;
          reg             odd_is_head_q;
          always @(posedge clk)
            if (ce) begin
              if (write_q[1] && !write_addr_q[0]) even_q <= store;
              if (write_q[1] && write_addr_q[0]) odd_q <= store;
              odd_is_head_q <= read_addr_q[0];
            end
          assign head = odd_is_head_q ? odd_q : even_q;
        end else begin : g_ram
          fs_ram #(.WIDTH(WIDTH), .ADDR_WIDTH(LOG2_DELAY), .BLOCK(BLOCK)) queue (
            .clk(clk), .write(ce && write_q[1]), .write_addr(write_addr_q), .write_data(store),
            .read(ce), .read_addr(read_addr_q), .read_data(head)
          );
        end
      end
    end
  endgenerate
endmodule
