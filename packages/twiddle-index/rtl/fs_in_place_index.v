// fs_in_place_index: the twiddle exponent of an in-place radix-4 FFT of any size up to 2^LOG2_MAX,
// after Pitkanen, Partanen and Takala, "Low-Power Twiddle Factor Unit for FFT Computation".
//
//   N = 2^(LOG2_MAX - size_code),  count = column * N + operand
//
// exponent is in steps of 2^-LOG2_MAX turns. An odd power of two ends with a radix-2 column.
//
// Latency: none
// Model:   inPlaceExponent()
module fs_in_place_index #(
  parameter LOG2_MAX    = 14,                         // at least 4
  parameter COLUMN_BITS = $clog2((LOG2_MAX + 1) / 2),
  parameter CODE_BITS   = $clog2(LOG2_MAX - 1)
) (
  input  wire [COLUMN_BITS+LOG2_MAX-1:0] count,
  input  wire [CODE_BITS-1:0]            size_code,
  output wire [LOG2_MAX-1:0]             exponent
);
  localparam DIGITS = (LOG2_MAX - 1) / 2;  // the most that any column has before it
  localparam LAST   = LOG2_MAX - 1;

  // Scaling the count puts the column, and the operand's top digits, in the same place at any size.
  wire [COLUMN_BITS+LOG2_MAX-1:0] scaled = count << size_code;
  wire [COLUMN_BITS-1:0]          column = scaled[LOG2_MAX +: COLUMN_BITS];

  // The operand's top digits, one for each earlier column, in reverse order and aligned to the top.
  reg [LOG2_MAX-2:0] reversed;
  integer digit, columns;
  always @* begin
    reversed = {LOG2_MAX-1{1'b0}};
    for (columns = 1; columns <= DIGITS; columns = columns + 1)
      for (digit = 0; digit < columns; digit = digit + 1)
        if (column == columns[COLUMN_BITS-1:0])
          reversed[LOG2_MAX-2-2*digit -: 2] = scaled[LOG2_MAX-2*(columns-digit) +: 2];
  end

  wire [CODE_BITS+COLUMN_BITS:0] bits_done =
    {{CODE_BITS{1'b0}}, column, 1'b0} + {{COLUMN_BITS+1{1'b0}}, size_code};
  wire radix2 = bits_done == LAST[CODE_BITS+COLUMN_BITS:0];
  wire twice  = radix2 ? count[0] : count[1];
  wire once   = ~radix2 & count[0];

  assign exponent = {1'b0, reversed & {LOG2_MAX-1{twice}}} +
                    {2'b00, reversed[LOG2_MAX-2:1] & {LOG2_MAX-2{once}}};
  wire unused = &{1'b0, scaled};
endmodule
