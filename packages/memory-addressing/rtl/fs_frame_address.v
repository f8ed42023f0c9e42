// fs_frame_address: the addresses at which a frame is loaded or unloaded, a word a step.
//
//   index    = steps since reset, modulo 2^log2_size
//   mirrored = index with its log2_size bits reversed
//
// log2_size may change while index is 0.
//
// Latency: none
// Model:   frameAddresses()
module fs_frame_address #(
  parameter LOG2_SIZE = 10  // of the longest frame
) (
  input  wire                 clk,
  input  wire                 rst,
  input  wire                 step,
  input  wire [4:0]           log2_size,
  output reg  [LOG2_SIZE-1:0] index,
  output wire [LOG2_SIZE-1:0] mirrored,
  output reg                  last
);
  localparam integer LONGEST = LOG2_SIZE;

  wire [LOG2_SIZE-1:0] used = ~({LOG2_SIZE{1'b1}} << log2_size);
  wire [LOG2_SIZE-1:0] reversed;

  genvar place;
  generate
    for (place = 0; place < LOG2_SIZE; place = place + 1) begin : g_reverse
      assign reversed[place] = index[LOG2_SIZE-1-place];
    end
  endgenerate
  assign mirrored = reversed >> (LONGEST[4:0] - log2_size);

  always @(posedge clk)
    if (rst || (step && last)) begin
      index <= {LOG2_SIZE{1'b0}};
      last  <= 1'b0;
    end else if (step) begin
      index <= index + 1'b1;
      last  <= &(index[LOG2_SIZE-1:1] | ~used[LOG2_SIZE-1:1]);
    end

  wire unused = &{1'b0, used[0]};
endmodule
