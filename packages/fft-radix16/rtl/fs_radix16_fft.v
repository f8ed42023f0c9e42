// fs_radix16_fft: a 512-point FFT, 16 samples a clock, natural order in and out.
//
//   out * 2^out_exponent = the unnormalised transform; lane l of beat t is sample or bin 16 t + l
//
// Two buffers of 16 banks take turns on one engine. Each is loaded for 32 clocks, transformed in
// place for 74 and unloaded for 32, so that a frame can enter every 70 clocks.
//
// Overflow: none. The ports are those of every FFT core.
// Latency:  109 enabled clocks from the first beat in to the first out
module fs_radix16_fft #(
  parameter WIDTH    = 12,  // at least 12
  parameter GUARD    = 2,   // fraction bits in the engine
  parameter ROUNDING = 0    // as fs_round's
) (
  input  wire                clk,
  input  wire                rst,
  input  wire                ce,
  input  wire                in_valid,
  output wire                in_ready,
  output wire                in_last,
  input  wire [16*WIDTH-1:0] in_re,
  input  wire [16*WIDTH-1:0] in_im,
  output wire                out_valid,
  output wire                out_first,
  output wire                out_last,
  output wire [8:0]          out_bin,
  output wire [16*WIDTH-1:0] out_re,
  output wire [16*WIDTH-1:0] out_im,
  output wire [15:0]         out_overflow,
  output wire [63:0]         out_exponent
);
  localparam WORD = 2 * WIDTH;
  // Slot 2 of the second pass reads what slot 29 of the first writes 7 clocks after its read.
  localparam [1:0] IDLE_CYCLES = 2'd3;

  // Who has which buffer. Each counter's top bit is its buffer, above the pass and the slot.
  reg [5:0] load_q, unload_q;
  reg [6:0] issue_q;
  reg [1:0] idle_q;
  reg [1:0] occupied_q, loaded_q, computed_q;

  assign in_ready = !occupied_q[load_q[5]];
  assign in_last  = &load_q[4:0];

  wire load   = in_valid && in_ready;
  wire issue  = loaded_q[issue_q[6]] && idle_q == 2'd0;
  wire unload = computed_q[unload_q[5]];

  function [1:0] one_hot(input enable, input buffer);
    one_hot = {enable && buffer, enable && !buffer};
  endfunction

  // Each step reaches the banks a clock later. A slot's results are written 7 clocks after that.
  wire       loading, reading, unloading, fetched, writing;
  wire       load_buffer;
  wire [6:0] read_step, fetched_step, write_step;
  wire [5:0] unload_step, out_step;
  fs_flag_delay #(.WIDTH(3), .DEPTH(1)) stepped (
    .clk(clk), .rst(rst), .ce(ce), .x({load, issue, unload}), .y({loading, reading, unloading})
  );
  fs_flag_delay #(.WIDTH(2), .DEPTH(1)) arrived (
    .clk(clk), .rst(rst), .ce(ce), .x({reading, unloading}), .y({fetched, out_valid})
  );
  fs_flag_delay #(.DEPTH(6)) finished (.clk(clk), .rst(rst), .ce(ce), .x(fetched), .y(writing));
  fs_delay #(.WIDTH(27), .DEPTH(1)) steps (
    .clk(clk), .ce(ce), .x({load_q[5], issue_q, unload_q, read_step, unload_step}),
    .y({load_buffer, read_step, unload_step, fetched_step, out_step})
  );
  fs_delay #(.WIDTH(7), .DEPTH(6)) late_step (.clk(clk), .ce(ce), .x(fetched_step), .y(write_step));

  wire [1:0] filled  = one_hot(load && in_last, load_q[5]);
  wire [1:0] issued  = one_hot(issue && &issue_q[5:0], issue_q[6]);
  wire [1:0] written = one_hot(writing && &write_step[5:0], write_step[6]);
  wire [1:0] emptied = one_hot(unload && &unload_q[4:0], unload_q[5]);

  always @(posedge clk)
    if (rst) begin
      {load_q, unload_q, issue_q, idle_q} <= 21'd0;
      {occupied_q, loaded_q, computed_q}  <= 6'd0;
    end else if (ce) begin
      if (load) load_q <= load_q + 1'b1;
      if (issue) issue_q <= issue_q + 1'b1;
      if (unload) unload_q <= unload_q + 1'b1;
      if (issue && issue_q[5:0] == 6'd31) idle_q <= IDLE_CYCLES;
      else if (idle_q != 2'd0) idle_q <= idle_q - 1'b1;
      occupied_q <= (occupied_q | filled) & ~emptied;
      loaded_q   <= (loaded_q | filled) & ~issued;
      computed_q <= (computed_q | written) & ~emptied;
    end

  // Addresses, and the four commutators.
  wire [63:0] load_banks, issue_banks, unload_banks, write_banks;
  wire [79:0] load_rows, issue_rows, unload_rows, write_rows;
  fs_radix16_address loader (
    .access(2'd0), .slot(load_q[4:0]), .banks(load_banks), .rows(load_rows)
  );
  fs_radix16_address issuer (
    .access({issue_q[5], !issue_q[5]}), .slot(issue_q[4:0]), .banks(issue_banks), .rows(issue_rows)
  );
  fs_radix16_address unloader (
    .access(2'd3), .slot(unload_q[4:0]), .banks(unload_banks), .rows(unload_rows)
  );

  function [16*WORD-1:0] paired(input [16*WIDTH-1:0] re, input [16*WIDTH-1:0] im);
    integer i;
    for (i = 0; i < 16; i = i + 1)
      paired[i*WORD +: WORD] = {im[i*WIDTH +: WIDTH], re[i*WIDTH +: WIDTH]};
  endfunction

  function [16*WORD-1:0] parted(input [16*WORD-1:0] pairs);
    integer i;
    for (i = 0; i < 16; i = i + 1)
      {parted[(16+i)*WIDTH +: WIDTH], parted[i*WIDTH +: WIDTH]} = pairs[i*WORD +: WORD];
  endfunction

  reg [16*WORD-1:0] in_words_q;
  reg [63:0]        load_banks_q, read_banks_q, fetched_banks_q, unload_banks_q, out_banks_q;
  reg [79:0]        load_rows_q, read_rows_q, fetched_rows_q, unload_rows_q;
  always @(posedge clk)
    if (ce) begin
      in_words_q                        <= paired(in_re, in_im);
      {load_banks_q, load_rows_q}       <= {load_banks, load_rows};
      {read_banks_q, read_rows_q}       <= {issue_banks, issue_rows};
      {fetched_banks_q, fetched_rows_q} <= {read_banks_q, read_rows_q};
      {unload_banks_q, unload_rows_q}   <= {unload_banks, unload_rows};
      out_banks_q                       <= unload_banks_q;
    end
  fs_delay #(.WIDTH(144), .DEPTH(6)) late_places (
    .clk(clk), .ce(ce), .x({fetched_banks_q, fetched_rows_q}), .y({write_banks, write_rows})
  );

  wire [32*WORD-1:0] read_data;  // buffer 0 low
  wire [16*WORD-1:0] load_data, operands, results, write_data, out_words;
  fs_crossbar #(.LANE_BITS(4), .WIDTH(WORD), .TO_BANKS(1))
    load_commutator  (.banks(load_banks_q), .x(in_words_q), .y(load_data)),
    write_commutator (.banks(write_banks), .x(results), .y(write_data));
  fs_crossbar #(.LANE_BITS(4), .WIDTH(WORD), .TO_BANKS(0))
    read_commutator (
      .banks(fetched_banks_q), .y(operands),
      .x(fetched_step[6] ? read_data[16*WORD +: 16*WORD] : read_data[0 +: 16*WORD])
    ),
    unload_commutator (
      .banks(out_banks_q), .y(out_words),
      .x(out_step[5] ? read_data[16*WORD +: 16*WORD] : read_data[0 +: 16*WORD])
    );

  wire [7:0] exponents;
  fs_radix16_engine #(.WIDTH(WIDTH), .GUARD(GUARD), .ROUNDING(ROUNDING)) engine (
    .clk(clk), .ce(ce), .valid(fetched), .second(fetched_step[5]), .slot(fetched_step[4:0]),
    .x(operands), .y(results), .exponents(exponents)
  );

  wire [1:0]   loads   = one_hot(loading, load_buffer);
  wire [1:0]   reads   = one_hot(reading, read_step[6]);
  wire [1:0]   writes  = one_hot(writing, write_step[6]);
  wire [1:0]   unloads = one_hot(unloading, unload_step[5]);
  wire [127:0] buffer_exponents;

  genvar b, bank;
  generate
    for (b = 0; b < 2; b = b + 1) begin : g_buffer
      for (bank = 0; bank < 16; bank = bank + 1) begin : g_bank
        fs_ram #(.WIDTH(WORD), .ADDR_WIDTH(5)) ram (
          .clk(clk),
          .write(ce && (loads[b] || writes[b])),
          .write_addr(loads[b] ? load_rows_q[5*bank +: 5] : write_rows[5*bank +: 5]),
          .write_data(loads[b] ? load_data[bank*WORD +: WORD] : write_data[bank*WORD +: WORD]),
          .read(ce && (reads[b] || unloads[b])),
          .read_addr(unloads[b] ? unload_rows_q[5*bank +: 5] : read_rows_q[5*bank +: 5]),
          .read_data(read_data[(16*b+bank)*WORD +: WORD])
        );
      end

      // The last eight pairs to arrive are the second pass's.
      reg [63:0] exponents_q;
      always @(posedge clk)
        if (ce && writes[b] && write_step[1:0] == 2'd0) exponents_q <= {exponents, exponents_q[63:8]};
      assign buffer_exponents[64*b +: 64] = exponents_q;
    end
  endgenerate

  assign {out_im, out_re} = parted(out_words);
  assign out_exponent     = out_step[5] ? buffer_exponents[127:64] : buffer_exponents[63:0];
  assign out_bin          = {out_step[4:0], 4'd0};
  assign out_first        = out_step[4:0] == 5'd0;
  assign out_last         = &out_step[4:0];
  assign out_overflow     = 16'd0;
endmodule
