// fs_park128_msr_stage: multiply x + jy by shifts and adds.
//
//   term 0 is one of 2^0
//   term 1 is one of 2^0, 2^-1, 2^-2, 2^-3, 2^-4, 2^-5, 2^-6, 0
//   term 2 is one of 2^-3, 2^-5, 2^-6, 2^-7, 2^-8, 2^-9, 2^-10, 2^-11, 2^-12, 0
//
// Shifted operands are rounded down.
// Each has a bit below its LSB, which its adder takes as the carry in.
// Overflow: wraps; the caller leaves room.
// Latency: 1 enabled clocks. No reset.
module fs_park128_msr_stage (
  input  wire clk,
  input  wire ce,
  input  wire [10:0] control,
  input  wire signed [16:0] in_x,
  input  wire signed [16:0] in_y,
  output wire signed [16:0] out_x,
  output wire signed [16:0] out_y
);

  // The terms of out_x, added in pairs.
  wire [17:0] x_term0 = {in_x, 1'b0};
  wire [16:0] x_term1_source = control[3] ? in_y : in_x;
  wire [17:0] x_term1_down0 = {x_term1_source, 1'b0};
  wire [17:0] x_term1_down1 = {{{1{x_term1_source[16]}}, x_term1_source[16:1]}, 1'b0};
  wire [17:0] x_term1_down2 = {{{2{x_term1_source[16]}}, x_term1_source[16:2]}, 1'b0};
  wire [17:0] x_term1_down3 = {{{3{x_term1_source[16]}}, x_term1_source[16:3]}, 1'b0};
  wire [17:0] x_term1_down4 = {{{4{x_term1_source[16]}}, x_term1_source[16:4]}, 1'b0};
  wire [17:0] x_term1_down5 = {{{5{x_term1_source[16]}}, x_term1_source[16:5]}, 1'b0};
  wire [17:0] x_term1_down6 = {{{6{x_term1_source[16]}}, x_term1_source[16:6]}, 1'b0};
  wire [17:0] x_term1 = (control[2]
    ? (control[1]
      ? (control[0] ? 18'd0 : x_term1_down6)
      : (control[0] ? x_term1_down5 : x_term1_down4))
    : (control[1]
      ? (control[0] ? x_term1_down3 : x_term1_down2)
      : (control[0] ? x_term1_down1 : x_term1_down0))) ^ {18{control[4] ^ control[3]}};
  wire [16:0] x_term2_source = control[9] ? in_y : in_x;
  wire [14:0] x_term2_down3 = {x_term2_source[16:3], 1'b0};
  wire [14:0] x_term2_down5 = {{{2{x_term2_source[16]}}, x_term2_source[16:5]}, 1'b0};
  wire [14:0] x_term2_down6 = {{{3{x_term2_source[16]}}, x_term2_source[16:6]}, 1'b0};
  wire [14:0] x_term2_down7 = {{{4{x_term2_source[16]}}, x_term2_source[16:7]}, 1'b0};
  wire [14:0] x_term2_down8 = {{{5{x_term2_source[16]}}, x_term2_source[16:8]}, 1'b0};
  wire [14:0] x_term2_down9 = {{{6{x_term2_source[16]}}, x_term2_source[16:9]}, 1'b0};
  wire [14:0] x_term2_down10 = {{{7{x_term2_source[16]}}, x_term2_source[16:10]}, 1'b0};
  wire [14:0] x_term2_down11 = {{{8{x_term2_source[16]}}, x_term2_source[16:11]}, 1'b0};
  wire [14:0] x_term2_down12 = {{{9{x_term2_source[16]}}, x_term2_source[16:12]}, 1'b0};
  wire [14:0] x_term2 = (control[8]
    ? (control[5] ? 15'd0 : x_term2_down12)
    : (control[7]
      ? (control[6]
        ? (control[5] ? x_term2_down11 : x_term2_down10)
        : (control[5] ? x_term2_down9 : x_term2_down8))
      : (control[6]
        ? (control[5] ? x_term2_down7 : x_term2_down6)
        : (control[5] ? x_term2_down5 : x_term2_down3)))) ^ {15{control[10] ^ control[9]}};
  wire [17:0] x1_0_sum = {x_term0[17:1], 1'b0} - ~x_term1;
  wire [17:0] x1_0 = {x1_0_sum[17:1], x_term0[0]};
  wire [17:0] x2_0_sum = {x1_0[17:1], 1'b0} - ~{{3{x_term2[14]}}, x_term2};
  wire [17:0] x2_0 = {x2_0_sum[17:1], x1_0[0]};
  reg [17:0] x2_0_q;
  always @(posedge clk) if (ce) x2_0_q <= x2_0;
  assign out_x = x2_0_q[17:1];

  // The terms of out_y, added in pairs.
  wire [17:0] y_term0 = {in_y, 1'b0};
  wire [16:0] y_term1_source = control[3] ? in_x : in_y;
  wire [17:0] y_term1_down0 = {y_term1_source, 1'b0};
  wire [17:0] y_term1_down1 = {{{1{y_term1_source[16]}}, y_term1_source[16:1]}, 1'b0};
  wire [17:0] y_term1_down2 = {{{2{y_term1_source[16]}}, y_term1_source[16:2]}, 1'b0};
  wire [17:0] y_term1_down3 = {{{3{y_term1_source[16]}}, y_term1_source[16:3]}, 1'b0};
  wire [17:0] y_term1_down4 = {{{4{y_term1_source[16]}}, y_term1_source[16:4]}, 1'b0};
  wire [17:0] y_term1_down5 = {{{5{y_term1_source[16]}}, y_term1_source[16:5]}, 1'b0};
  wire [17:0] y_term1_down6 = {{{6{y_term1_source[16]}}, y_term1_source[16:6]}, 1'b0};
  wire [17:0] y_term1 = (control[2]
    ? (control[1]
      ? (control[0] ? 18'd0 : y_term1_down6)
      : (control[0] ? y_term1_down5 : y_term1_down4))
    : (control[1]
      ? (control[0] ? y_term1_down3 : y_term1_down2)
      : (control[0] ? y_term1_down1 : y_term1_down0))) ^ {18{control[4]}};
  wire [16:0] y_term2_source = control[9] ? in_x : in_y;
  wire [14:0] y_term2_down3 = {y_term2_source[16:3], 1'b0};
  wire [14:0] y_term2_down5 = {{{2{y_term2_source[16]}}, y_term2_source[16:5]}, 1'b0};
  wire [14:0] y_term2_down6 = {{{3{y_term2_source[16]}}, y_term2_source[16:6]}, 1'b0};
  wire [14:0] y_term2_down7 = {{{4{y_term2_source[16]}}, y_term2_source[16:7]}, 1'b0};
  wire [14:0] y_term2_down8 = {{{5{y_term2_source[16]}}, y_term2_source[16:8]}, 1'b0};
  wire [14:0] y_term2_down9 = {{{6{y_term2_source[16]}}, y_term2_source[16:9]}, 1'b0};
  wire [14:0] y_term2_down10 = {{{7{y_term2_source[16]}}, y_term2_source[16:10]}, 1'b0};
  wire [14:0] y_term2_down11 = {{{8{y_term2_source[16]}}, y_term2_source[16:11]}, 1'b0};
  wire [14:0] y_term2_down12 = {{{9{y_term2_source[16]}}, y_term2_source[16:12]}, 1'b0};
  wire [14:0] y_term2 = (control[8]
    ? (control[5] ? 15'd0 : y_term2_down12)
    : (control[7]
      ? (control[6]
        ? (control[5] ? y_term2_down11 : y_term2_down10)
        : (control[5] ? y_term2_down9 : y_term2_down8))
      : (control[6]
        ? (control[5] ? y_term2_down7 : y_term2_down6)
        : (control[5] ? y_term2_down5 : y_term2_down3)))) ^ {15{control[10]}};
  wire [17:0] y1_0_sum = {y_term0[17:1], 1'b0} - ~y_term1;
  wire [17:0] y1_0 = {y1_0_sum[17:1], y_term0[0]};
  wire [17:0] y2_0_sum = {y1_0[17:1], 1'b0} - ~{{3{y_term2[14]}}, y_term2};
  wire [17:0] y2_0 = {y2_0_sum[17:1], y1_0[0]};
  reg [17:0] y2_0_q;
  always @(posedge clk) if (ce) y2_0_q <= y2_0;
  assign out_y = y2_0_q[17:1];

  wire unused = &{
    1'b0, x_term1_source, x_term2_source, x1_0_sum[0], x2_0_sum[0], x2_0_q[0], y_term1_source,
    y_term2_source, y1_0_sum[0], y2_0_sum[0], y2_0_q[0], in_x, in_y
  };
endmodule
