// fs_direction_table: the angle that a group of rotations turns in all.
//
//   total = the sum of +-angle n, where a 1 in directions means +, modulo 2^WIDTH
//
// Every sum is a constant, so this is a table of 2^COUNT words and has no adder.
// Latency: none
module fs_direction_table #(
  parameter                   WIDTH  = 12,
  parameter                   COUNT  = 4,
  // The first rotation's angle is on top, as is its direction.
  parameter [COUNT*WIDTH-1:0] ANGLES = {12'd950, 12'd502, 12'd255, 12'd128}
) (
  input  wire [COUNT-1:0] directions,
  output wire [WIDTH-1:0] total
);
  function [WIDTH-1:0] entry(input [COUNT-1:0] signs);
    integer n;
    begin
      entry = {WIDTH{1'b0}};
      for (n = 0; n < COUNT; n = n + 1)
        entry = signs[n] ? entry + ANGLES[n*WIDTH +: WIDTH] : entry - ANGLES[n*WIDTH +: WIDTH];
    end
  endfunction

  wire [WIDTH-1:0] entries [0:2**COUNT-1];

  genvar signs_index;
  generate
    for (signs_index = 0; signs_index < 2**COUNT; signs_index = signs_index + 1) begin : g_entry
      localparam [WIDTH-1:0] ENTRY = entry(signs_index[COUNT-1:0]);
      assign entries[signs_index] = ENTRY;
    end
  endgenerate
  assign total = entries[directions];
endmodule
