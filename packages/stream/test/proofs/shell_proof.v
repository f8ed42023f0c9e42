// The shell and its settings, wired as in a generated top, under any source, sink and core:
// the core's outputs are free inputs here. Bits 1:0 of the settings are slow, and 3:2 instant.
module shell_proof (
  input wire       clk,
  input wire       rst,
  input wire       s_valid,
  input wire       s_last,
  input wire [7:0] s_data,
  input wire       m_ready,
  input wire       word_valid,
  input wire       word_supported,
  input wire [3:0] word,
  input wire       in_ready,
  input wire       in_last,
  input wire       out_valid,
  input wire       out_overflow,
  input wire [7:0] out_data
);
  wire       s_ready, m_valid, unexpected, missing, overflow, invalid, ce, in_valid, hold;
  wire [7:0] m_data, in_data;
  wire [3:0] settings;

  wire taken = s_valid && s_ready;
  wire beat  = ce && in_valid && in_ready;

  fs_axis_shell #(.IN_WIDTH(8), .OUT_WIDTH(8)) shell (
    .clk(clk), .rst(rst), .hold(hold),
    .s_valid(s_valid), .s_ready(s_ready), .s_last(s_last), .s_data(s_data),
    .m_valid(m_valid), .m_ready(m_ready), .m_data(m_data),
    .tlast_unexpected(unexpected), .tlast_missing(missing), .overflow(overflow),
    .ce(ce), .in_valid(in_valid), .in_ready(in_ready), .in_last(in_last), .in_data(in_data),
    .out_valid(out_valid), .out_overflow(out_overflow), .out_data(out_data)
  );
  fs_axis_config #(.WIDTH(4), .INITIAL(4'd6), .SLOW(4'b0011)) configuration (
    .clk(clk), .rst(rst), .ce(ce),
    .word_valid(word_valid), .word_supported(word_supported), .word(word),
    .beat(beat), .beat_last(in_last), .settings(settings), .hold(hold), .invalid(invalid)
  );
  stream_rules rules (
    .clk(clk), .rst(rst), .enters(ce && out_valid), .in_data(out_data),
    .out_valid(m_valid), .out_ready(m_ready), .out_data(m_data), .has_room(ce)
  );

  // Induction needs these registers, which a long frame or stall hides from the ports.
  (* hierconn *) wire [3:0] \configuration.pending_q ;
  (* hierconn *) wire       \configuration.between_q ;
  (* hierconn *) wire       \shell.padding_q ;
  wire       padding = \shell.padding_q ;
  wire [3:0] pending = \configuration.pending_q ;
  wire       between = \configuration.between_q ;

  reg       started = 1'b0;
  reg       in_frame, cut_short;
  reg [3:0] events, latest, of_frame, seen;

  always @(posedge clk) begin
    started <= 1'b1;
    if (rst) begin
      {in_frame, cut_short, events} <= 0;
      {latest, seen}                <= {4'd6, 4'd6};
    end else begin
      if (beat) in_frame <= !in_last;
      if (beat) cut_short <= !in_last && (cut_short || s_last);
      if (word_valid && word_supported) latest <= word;
      if (!in_frame) of_frame <= latest;
      if (ce) seen <= settings;
      events <= {taken && s_last && !in_last, taken && !s_last && in_last,
                 ce && out_valid && out_overflow, word_valid && !word_supported};
    end
  end

  always @* begin
    if (rst) assert (!s_ready && !m_valid);
    if (started && !rst) begin
      // The core gets the beats that were taken and, after an early tlast, zeros; nothing else.
      assert (cut_short ? !s_ready && in_valid && in_data == 0 : beat == taken);
      if (taken) assert (in_data == s_data);
      if (cut_short) assert (in_frame);
      assert (s_ready == (ce && in_ready && !cut_short && !hold));
      assert ({unexpected, missing, overflow, invalid} == events);

      // A frame has the last supported word before its first beat, from start to end.
      assert (settings == (in_frame ? of_frame : latest));
      // The core has had an enabled clock with its slow settings, and only that holds input back.
      if (!hold) assert (seen[1:0] == settings[1:0]);
      if (hold) assert (!in_frame);
      assert (pending == latest && between == !in_frame && padding == cut_short);
    end
  end
endmodule
