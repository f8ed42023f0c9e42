// fs_frame_tags: carries a word past a core, from each input frame to its output frame.
//
// in_tag is read with a frame's first beat, and is out_tag from the next clock or, if later, from
// when the frames before it have left. The caller starts no frame while blocked is high.
module fs_frame_tags #(
  parameter WIDTH      = 1,
  parameter ADDR_WIDTH = 2   // up to 2^ADDR_WIDTH frames are in flight
) (
  input  wire             clk,
  input  wire             rst,
  input  wire             in_beat,   // a beat enters in this clock
  input  wire             in_last,   // which ends its frame
  input  wire [WIDTH-1:0] in_tag,
  output wire             blocked,
  input  wire             out_done,  // a frame's last beat leaves in this clock
  output wire [WIDTH-1:0] out_tag
);
  reg [WIDTH-1:0]    tags [0:(1<<ADDR_WIDTH)-1];
  reg [ADDR_WIDTH:0] write_q, read_q;
  reg                first_q;

  assign blocked = first_q && write_q == {~read_q[ADDR_WIDTH], read_q[ADDR_WIDTH-1:0]};
  assign out_tag = tags[read_q[ADDR_WIDTH-1:0]];

  always @(posedge clk) if (in_beat && first_q) tags[write_q[ADDR_WIDTH-1:0]] <= in_tag;

  always @(posedge clk)
    if (rst) begin
      write_q <= {ADDR_WIDTH+1{1'b0}};
      read_q  <= {ADDR_WIDTH+1{1'b0}};
      first_q <= 1'b1;
    end else begin
      if (in_beat) first_q <= in_last;
      if (in_beat && first_q) write_q <= write_q + 1'b1;
      if (out_done) read_q <= read_q + 1'b1;
    end
endmodule
