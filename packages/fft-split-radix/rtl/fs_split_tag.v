// fs_split_tag: whether a block is an odd one, whose second half is turned by -j and whose
// results are multiplied.
//
// Each bit of block, from the top, tells whether an earlier stage made it of sums (1) or of
// differences (0). In split radix the differences of a block are odd unless that block was. In
// radix-2^2 (PAIRED), those of every other stage are.
//
// Latency: none
// Model:   isOdd()
module fs_split_tag #(
  parameter STAGE  = 3,  // at least 2
  parameter PAIRED = 0
) (
  input  wire [STAGE-2:0] block,
  output reg              odd
);
  integer earlier;

  always @* begin
    odd = 1'b0;
    for (earlier = 1; earlier < STAGE; earlier = earlier + 1)
      odd = !block[STAGE-1-earlier] && (PAIRED != 0 ? earlier % 2 == 1 : !odd);
  end
endmodule
