// The skid buffer under any source and any sink.
module skid_proof (
  input wire       clk,
  input wire       rst,
  input wire       in_valid,
  input wire [7:0] in_data,
  input wire       out_ready
);
  wire       in_ready, out_valid;
  wire [7:0] out_data;

  fs_skid_buffer #(.WIDTH(8)) skid (
    .clk(clk), .rst(rst), .in_valid(in_valid), .in_ready(in_ready), .in_data(in_data),
    .out_valid(out_valid), .out_ready(out_ready), .out_data(out_data)
  );
  stream_rules rules (
    .clk(clk), .rst(rst), .enters(in_valid && in_ready), .in_data(in_data),
    .out_valid(out_valid), .out_ready(out_ready), .out_data(out_data), .has_room(in_ready)
  );
endmodule
