// fs_booth_recode: radix-4 Booth digits of a signed word.
//
//   digit j = -2 w[2j+1] + w[2j] + w[2j-1],  w = sum of digit j * 4^j
//
// A zero digit is never negative. For an unsigned word, put a zero on top.
// Latency: none
// Model:   boothDigits()
module fs_booth_recode #(
  parameter WIDTH = 16
) (
  input  wire signed [WIDTH-1:0]       w,
  output reg         [(WIDTH+1)/2-1:0] one,      // the digit is +1 or -1
  output reg         [(WIDTH+1)/2-1:0] two,      // the digit is +2 or -2
  output reg         [(WIDTH+1)/2-1:0] negative
);
  wire [WIDTH+1:0] padded = {w[WIDTH-1], w, 1'b0};
  reg              high, middle, low;
  integer          j;

  always @*
    for (j = 0; j < (WIDTH + 1) / 2; j = j + 1) begin
      {high, middle, low} = padded[2*j +: 3];
      one[j]      = middle ^ low;
      two[j]      = high ? ~(middle | low) : middle & low;
      negative[j] = high & ~(middle & low);
    end
endmodule
