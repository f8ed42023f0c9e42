// fs_leading_one: finds the highest set bit, in logarithmic depth.
//
// Latency: none
module fs_leading_one #(
  parameter WIDTH       = 24,
  parameter COUNT_WIDTH = 5   // enough for WIDTH - 1
) (
  input  wire [WIDTH-1:0]       x,
  output reg  [WIDTH-1:0]       from_first,  // that bit and all below it
  output wire [WIDTH-1:0]       first,       // that bit alone
  output wire [COUNT_WIDTH-1:0] zeros        // the bits above it; 0 if x is 0
);
  function [WIDTH-1:0] positions_with(input integer place);
    integer i;
    for (i = 0; i < WIDTH; i = i + 1) positions_with[i] = (((WIDTH - 1 - i) >> place) & 1) != 0;
  endfunction

  integer reach;
  always @* begin
    from_first = x;
    for (reach = 1; reach < WIDTH; reach = reach * 2) from_first = from_first | (from_first >> reach);
  end
  assign first = x & ~(from_first >> 1);

  genvar k;
  generate
    for (k = 0; k < COUNT_WIDTH; k = k + 1) begin : g_count
      localparam [WIDTH-1:0] POSITIONS = positions_with(k);
      assign zeros[k] = |(first & POSITIONS);
    end
  endgenerate
endmodule
