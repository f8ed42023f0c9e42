// fs_radix3_stage: a radix-3 delay-feedback stage. It splits 3 M samples into three frames of M.
//
//   y0[n] = a + (b + c)                               a = x[n]
//   y1[n] = a - (b + c)/2 - j sqrt(3)/2 (b - c)       b = x[n + M]
//   y2[n] = a - (b + c)/2 + j sqrt(3)/2 (b - c)       c = x[n + 2 M]
//
// y0 leaves as c arrives. y1 and y2 replace a and b in memory and follow on every clock, with or
// without further input. yr[n] still needs turning by exponent = r n steps of 1/(3 M) turn.
//
// Overflow: none; the output has two more bits. The half and the product are each rounded.
// Latency:  3 enabled clocks from c, or 1 if M < 8. exponent has 1.
// Model:    radix3Butterflies()
module fs_radix3_stage #(
  parameter              WIDTH    = 16,
  parameter              LOG2_M   = 4,
  parameter              FRACTION = 17,
  parameter [FRACTION:0] SINE     = 113512,  // sqrt(3)/2 * 2^FRACTION
  parameter              ROUNDING = 0
) (
  input  wire                    clk,
  input  wire                    rst,
  input  wire                    ce,
  input  wire                    in_valid,
  output wire                    in_last,   // the next sample taken ends its frame
  input  wire signed [WIDTH-1:0] in_re,
  input  wire signed [WIDTH-1:0] in_im,
  output reg  [LOG2_M+1:0]       exponent,
  output wire                    out_valid,
  output wire signed [WIDTH+1:0] out_re,
  output wire signed [WIDTH+1:0] out_im
);
  localparam WIDE = WIDTH + 2;
  // A word must be back in memory before it is read, M clocks on; short frames go unpipelined.
  localparam PIPE = LOG2_M >= 3 ? 1 : 0;

  reg [LOG2_M-1:0] count_q, read_q, write_q;
  reg [1:0]        third_q;  // of the input frame
  reg [1:0]        drain_q;  // one-hot: y1 or y2 is leaving
  reg              compute_q, second_q;
  wire             write_a, write_b;

  wire compute = in_valid && third_q[1];
  wire reading = compute || |drain_q;
  assign in_last = third_q[1] && &count_q;

  always @(posedge clk)
    if (rst) begin
      {count_q, read_q, write_q} <= {3*LOG2_M{1'b0}};
      {third_q, drain_q}         <= 4'd0;
    end else if (ce) begin
      if (in_valid) count_q <= count_q + 1'b1;
      if (in_valid && &count_q) third_q <= {third_q[0], ~|third_q};
      if (reading) read_q <= read_q + 1'b1;
      if (reading && &read_q) drain_q <= {drain_q[0], compute};
      if (write_a || write_b) write_q <= write_q + 1'b1;
    end

  always @(posedge clk)
    if (ce) begin
      compute_q <= compute;
      second_q  <= drain_q[1];
      exponent  <= drain_q[0] ? {2'b00, read_q}
                 : drain_q[1] ? {1'b0, read_q, 1'b0} : {LOG2_M+2{1'b0}};
    end

  fs_flag_delay #(.DEPTH(1 + 2*PIPE)) valid (
    .clk(clk), .rst(rst), .ce(ce), .x(reading), .y(out_valid)
  );
  fs_flag_delay #(.WIDTH(2), .DEPTH(1 + 4*PIPE)) writes (
    .clk(clk), .rst(rst), .ce(ce),
    .x({in_valid && !third_q[0], in_valid && |third_q}), .y({write_a, write_b})
  );

  // Pairs hold {im, re}. Outside the last third, b + c and b - c are zero, so the input passes
  // to memory as y1 and y2, and memory passes to the output as y0.
  reg  [2*WIDTH-1:0] c_q;
  wire [2*WIDE-1:0]  a_pair, b_pair, y0_pair, y1_pair, y2_pair, middle_pair, side_pair;

  always @(posedge clk) if (ce) c_q <= {in_im, in_re};

  genvar part;
  generate
    for (part = 0; part < 2; part = part + 1) begin : g_part
      wire [WIDE-1:0] a = a_pair[part*WIDE +: WIDE];
      wire [WIDE-1:0] b = b_pair[part*WIDE +: WIDE];
      wire [WIDE-1:0] c = {{2{c_q[(part+1)*WIDTH-1]}}, c_q[part*WIDTH +: WIDTH]};

      wire [WIDE-1:0] head, base, sum, half, middle, side;
      wire [WIDTH:0]  difference;
      fs_delay #(.WIDTH(2*WIDE), .DEPTH(PIPE)) operands (
        .clk(clk), .ce(ce), .x({second_q ? b : a, compute_q ? a : c}), .y({head, base})
      );
      wire [2*WIDE-2:0] crossed = {b + c, b[WIDTH:0] - c[WIDTH:0]};
      if (PIPE != 0) begin : g_registered
        // In this form the clear is the flip-flops' own reset.
        reg [2*WIDE-2:0] crossed_q;
        always @(posedge clk)
          if (ce && !compute_q) crossed_q <= {2*WIDE-1{1'b0}};
          else if (ce) crossed_q <= crossed;
        assign {sum, difference} = crossed_q;
      end else begin : g_direct
        assign {sum, difference} = compute_q ? crossed : {2*WIDE-1{1'b0}};
      end

      wire signed [WIDTH+FRACTION:0] product = $signed(difference) * $signed(SINE);
      wire        [WIDTH+FRACTION:0] product_q;
      fs_round #(.IN_WIDTH(WIDE), .OUT_WIDTH(WIDE), .SHIFT(1), .ROUNDING(ROUNDING)) halve (
        .x(sum), .y(half)
      );
      fs_delay #(.WIDTH(2*WIDE + WIDTH + FRACTION + 1), .DEPTH(PIPE)) products (
        .clk(clk), .ce(ce), .x({head + sum, base - half, product}),
        .y({y0_pair[part*WIDE +: WIDE], middle, product_q})
      );

      fs_round #(
        .IN_WIDTH(WIDTH + FRACTION + 1), .OUT_WIDTH(WIDE), .SHIFT(FRACTION), .ROUNDING(ROUNDING)
      ) round (.x(product_q), .y(side));
      fs_delay #(.WIDTH(2*WIDE), .DEPTH(PIPE)) terms (
        .clk(clk), .ce(ce), .x({middle, side}),
        .y({middle_pair[part*WIDE +: WIDE], side_pair[part*WIDE +: WIDE]})
      );
    end
  endgenerate

  wire [WIDE-1:0] middle_re, middle_im, side_re, side_im;
  assign {middle_im, middle_re} = middle_pair;
  assign {side_im, side_re}     = side_pair;
  assign {out_im, out_re}       = y0_pair;

  fs_delay #(.WIDTH(4*WIDE), .DEPTH(PIPE)) results (
    .clk(clk), .ce(ce),
    .x({middle_im - side_re, middle_re + side_im, middle_im + side_re, middle_re - side_im}),
    .y({y1_pair, y2_pair})
  );

  fs_ram #(.WIDTH(2*WIDE), .ADDR_WIDTH(LOG2_M)) memory_a (
    .clk(clk), .write(ce && write_a), .write_addr(write_q), .write_data(y1_pair),
    .read(ce), .read_addr(read_q), .read_data(a_pair)
  );
  fs_ram #(.WIDTH(2*WIDE), .ADDR_WIDTH(LOG2_M)) memory_b (
    .clk(clk), .write(ce && write_b), .write_addr(write_q), .write_data(y2_pair),
    .read(ce), .read_addr(read_q), .read_data(b_pair)
  );
endmodule
