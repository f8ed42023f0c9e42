// fs_csd_rotator: shifts and adds for the constants 46340, over 2^15.
//
//   out = round(in * exp(-2 pi j exponent / 8) / 2^0)
//
// Each sum adds rows: shifted words that the exponent picks, complements or clears. An offset
// makes up for the complements and the dropped bits, and holds the half LSB that rounds.
//
// Exponents: 0, 1, 2, 3, 4, 5, 6, 7
// Rounding:  even. The caller leaves room in the output.
// Latency:   5 enabled clocks from in; exponent comes 1 earlier. No reset.
module fs_csd_rotator (
  input  wire clk,
  input  wire ce,                    // low holds every register
  input  wire [2:0] exponent,
  input  wire signed [15:0] in_re,
  input  wire signed [15:0] in_im,
  output wire signed [16:0] out_re,
  output wire signed [16:0] out_im
);

  // Controls, decoded from the bits of the exponent that matter.
  wire [2:0] code = exponent;
  reg [2:0] code_d1;
  always @(posedge clk) if (ce) code_d1 <= code;
  reg [2:0] code_d2;
  always @(posedge clk) if (ce) code_d2 <= code_d1;
  reg [2:0] code_d3;
  always @(posedge clk) if (ce) code_d3 <= code_d2;
  localparam [7:0] RE_MEAN_ROW0_PICK0 = 8'h44;
  reg re_mean_row0_pick0;
  always @(posedge clk) if (ce) re_mean_row0_pick0 <= RE_MEAN_ROW0_PICK0[code];
  localparam [7:0] RE_MEAN_ROW0_NEGATE = 8'h78;
  reg re_mean_row0_negate;
  always @(posedge clk) if (ce) re_mean_row0_negate <= RE_MEAN_ROW0_NEGATE[code];
  localparam [7:0] RE_MEAN_ROW1_PICK0 = 8'hee;
  reg re_mean_row1_pick0;
  always @(posedge clk) if (ce) re_mean_row1_pick0 <= RE_MEAN_ROW1_PICK0[code];
  localparam [7:0] RE_MEAN_ROW1_NEGATE = 8'hf0;
  reg re_mean_row1_negate;
  always @(posedge clk) if (ce) re_mean_row1_negate <= RE_MEAN_ROW1_NEGATE[code];
  localparam [7:0] RE_MEAN_X5_ROW1_USED = 8'haa;
  reg re_mean_x5_row1_used;
  always @(posedge clk) if (ce) re_mean_x5_row1_used <= RE_MEAN_X5_ROW1_USED[code_d2];
  localparam [7:0] IM_MEAN_ROW0_NEGATE = 8'h1e;
  reg im_mean_row0_negate;
  always @(posedge clk) if (ce) im_mean_row0_negate <= IM_MEAN_ROW0_NEGATE[code];
  localparam [7:0] IM_MEAN_ROW1_NEGATE = 8'h3c;
  reg im_mean_row1_negate;
  always @(posedge clk) if (ce) im_mean_row1_negate <= IM_MEAN_ROW1_NEGATE[code];
  localparam [7:0] RE_ROW1_USED = 8'haa;
  reg re_row1_used;
  always @(posedge clk) if (ce) re_row1_used <= RE_ROW1_USED[code_d3];
  localparam [7:0] RE_OFFSET0 = 8'ha8;
  reg re_offset0;
  always @(posedge clk) if (ce) re_offset0 <= RE_OFFSET0[code_d3];
  localparam [7:0] RE_OFFSET1 = 8'hdd;
  reg re_offset1;
  always @(posedge clk) if (ce) re_offset1 <= RE_OFFSET1[code_d3];
  localparam [7:0] RE_OFFSET2 = 8'hda;
  reg re_offset2;
  always @(posedge clk) if (ce) re_offset2 <= RE_OFFSET2[code_d3];
  localparam [7:0] RE_OFFSET3 = 8'h20;
  reg re_offset3;
  always @(posedge clk) if (ce) re_offset3 <= RE_OFFSET3[code_d3];
  localparam [7:0] IM_OFFSET0 = 8'h2a;
  reg im_offset0;
  always @(posedge clk) if (ce) im_offset0 <= IM_OFFSET0[code_d3];
  localparam [7:0] IM_OFFSET1 = 8'h77;
  reg im_offset1;
  always @(posedge clk) if (ce) im_offset1 <= IM_OFFSET1[code_d3];
  localparam [7:0] IM_OFFSET2 = 8'hb6;
  reg im_offset2;
  always @(posedge clk) if (ce) im_offset2 <= IM_OFFSET2[code_d3];
  localparam [7:0] IM_OFFSET3 = 8'h8;
  reg im_offset3;
  always @(posedge clk) if (ce) im_offset3 <= IM_OFFSET3[code_d3];

  // re_mean: 2 rows, 1 fraction bits.
  reg [15:0] re_mean_row0;
  always @(posedge clk) if (ce) re_mean_row0 <= (re_mean_row0_pick0 ? in_im : in_re) ^ {16{re_mean_row0_negate}};
  reg [15:0] re_mean_row1;
  always @(posedge clk) if (ce) re_mean_row1 <= (re_mean_row1_pick0 ? in_im : in_re) ^ {16{re_mean_row1_negate}};
  reg [16:0] re_mean_sum0;
  always @(posedge clk) if (ce) re_mean_sum0 <= {re_mean_row0[15], re_mean_row0} + {re_mean_row1[15], re_mean_row1};

  // re_mean_x5: 2 rows, 2 fraction bits.
  reg [18:0] re_mean_x5_sum0;
  always @(posedge clk) if (ce) re_mean_x5_sum0 <= re_mean_x5_row1_used ? {re_mean_sum0[16], re_mean_sum0, 1'd0} + {{3{re_mean_sum0[16]}}, re_mean_sum0[16:1]} : {re_mean_sum0[16], re_mean_sum0, 1'd0};

  // im_mean: 2 rows, 1 fraction bits.
  reg [15:0] im_mean_row0;
  always @(posedge clk) if (ce) im_mean_row0 <= (re_mean_row1_pick0 ? in_re : in_im) ^ {16{im_mean_row0_negate}};
  reg [15:0] im_mean_row1;
  always @(posedge clk) if (ce) im_mean_row1 <= (re_mean_row0_pick0 ? in_re : in_im) ^ {16{im_mean_row1_negate}};
  reg [16:0] im_mean_sum0;
  always @(posedge clk) if (ce) im_mean_sum0 <= {im_mean_row0[15], im_mean_row0} + {im_mean_row1[15], im_mean_row1};

  // im_mean_x5: 2 rows, 2 fraction bits.
  reg [18:0] im_mean_x5_sum0;
  always @(posedge clk) if (ce) im_mean_x5_sum0 <= re_mean_x5_row1_used ? {im_mean_sum0[16], im_mean_sum0, 1'd0} + {{3{im_mean_sum0[16]}}, im_mean_sum0[16:1]} : {im_mean_sum0[16], im_mean_sum0, 1'd0};

  // re: 4 rows, 2 fraction bits.
  reg [11:0] re_sum0;
  always @(posedge clk) if (ce) re_sum0 <= re_mean_x5_row1_used ? ({12{re_mean_x5_row1_used}} & {re_mean_sum0[16], re_mean_sum0[16:6]}) + {{7{re_mean_sum0[16]}}, re_mean_sum0[16:12]} : ({12{re_mean_x5_row1_used}} & {re_mean_sum0[16], re_mean_sum0[16:6]});
  reg [18:0] re_sum1;
  always @(posedge clk) if (ce) re_sum1 <= re_row1_used ? re_mean_x5_sum0 + {{3{re_mean_x5_sum0[18]}}, re_mean_x5_sum0[18:3]} : re_mean_x5_sum0;
  wire [4:0] re_offset = {1'b0, re_offset3, re_offset2, re_offset1, re_offset0};
  reg [11:0] re_sum2;
  always @(posedge clk) if (ce) re_sum2 <= re_sum0 + {{7{re_offset[4]}}, re_offset};
  wire [18:0] re_sum3 = re_sum1 + {{7{re_sum2[11]}}, re_sum2};
  reg [16:0] re_rounded;
  always @(posedge clk) if (ce) re_rounded <= {re_sum3[18:3], re_sum3[2] & (|re_sum3[1:0])};

  // im: 4 rows, 2 fraction bits.
  reg [11:0] im_sum0;
  always @(posedge clk) if (ce) im_sum0 <= re_mean_x5_row1_used ? ({12{re_mean_x5_row1_used}} & {im_mean_sum0[16], im_mean_sum0[16:6]}) + {{7{im_mean_sum0[16]}}, im_mean_sum0[16:12]} : ({12{re_mean_x5_row1_used}} & {im_mean_sum0[16], im_mean_sum0[16:6]});
  reg [18:0] im_sum1;
  always @(posedge clk) if (ce) im_sum1 <= re_row1_used ? im_mean_x5_sum0 + {{3{im_mean_x5_sum0[18]}}, im_mean_x5_sum0[18:3]} : im_mean_x5_sum0;
  wire [4:0] im_offset = {1'b0, im_offset3, im_offset2, im_offset1, im_offset0};
  reg [11:0] im_sum2;
  always @(posedge clk) if (ce) im_sum2 <= im_sum0 + {{7{im_offset[4]}}, im_offset};
  wire [18:0] im_sum3 = im_sum1 + {{7{im_sum2[11]}}, im_sum2};
  reg [16:0] im_rounded;
  always @(posedge clk) if (ce) im_rounded <= {im_sum3[18:3], im_sum3[2] & (|im_sum3[1:0])};

  assign out_re = re_rounded;
  assign out_im = im_rounded;
endmodule
