// fs_park128_msr_table: for each size of angle, the shifts, parts and signs of every sub-rotation.
//
// Latency: 1 enabled clock. No reset.
module fs_park128_msr_table (
  input  wire clk,
  input  wire ce,
  input  wire [4:0] address,
  output wire [10:0] stage0_word,
  output wire [14:0] stage1_word,
  output wire [1:0] turns
);
  reg [27:0] word_q;
  assign {stage0_word, stage1_word, turns} = word_q;

  always @(posedge clk) if (ce) begin
    case (address[3:0])
      4'd0: word_q <= {11'd295, 15'd6375, 2'd0};
      4'd1: word_q <= {11'd1196, 15'd13758, 2'd0};
      4'd2: word_q <= {11'd669, 15'd21131, 2'd0};
      4'd3: word_q <= {11'd107, 15'd27245, 2'd0};
      4'd4: word_q <= {11'd266, 15'd9820, 2'd0};
      4'd5: word_q <= {11'd746, 15'd5333, 2'd0};
      4'd6: word_q <= {11'd1059, 15'd9738, 2'd0};
      4'd7: word_q <= {11'd1067, 15'd5962, 2'd0};
      4'd8: word_q <= {11'd564, 15'd20233, 2'd0};
      4'd9: word_q <= {11'd41, 15'd20371, 2'd0};
      4'd10: word_q <= {11'd734, 15'd26121, 2'd0};
      4'd11: word_q <= {11'd630, 15'd9737, 2'd0};
      4'd12: word_q <= {11'd140, 15'd17929, 2'd0};
      4'd13: word_q <= {11'd1544, 15'd12082, 2'd0};
      4'd14: word_q <= {11'd1034, 15'd2857, 2'd0};
      4'd15: word_q <= {11'd594, 15'd2824, 2'd0};
    endcase
    if (address[4]) word_q <= {11'd146, 15'd8760, 2'd1};
  end

  wire unused = &{
    1'b0, address
  };
endmodule
