// fs_float_unpack: the fields of an IEEE-754 word.
//
//   x = (-1)^negative * significand * 2^(exponent - bias - FRACTION_WIDTH)
//
// Zeros and subnormals have exponent 1. Without SUBNORMALS a subnormal is read as a zero.
// Latency: none
// Model:   unpackFloat()
module fs_float_unpack #(
  parameter EXPONENT_WIDTH = 8,
  parameter FRACTION_WIDTH = 23,
  parameter SUBNORMALS     = 1
) (
  input  wire [EXPONENT_WIDTH+FRACTION_WIDTH:0] x,
  output wire                                   negative,
  output wire [EXPONENT_WIDTH-1:0]              exponent,     // biased
  output wire [FRACTION_WIDTH:0]                significand,
  output wire                                   zero,
  output wire                                   infinite,
  output wire                                   nan
);
  wire [EXPONENT_WIDTH-1:0] field    = x[FRACTION_WIDTH +: EXPONENT_WIDTH];
  wire [FRACTION_WIDTH-1:0] fraction = x[FRACTION_WIDTH-1:0];
  wire                      normal   = |field;

  assign negative    = x[EXPONENT_WIDTH+FRACTION_WIDTH];
  assign exponent    = {field[EXPONENT_WIDTH-1:1], field[0] | !normal};
  assign significand = {normal, normal || SUBNORMALS != 0 ? fraction : {FRACTION_WIDTH{1'b0}}};
  assign zero        = !normal && (SUBNORMALS == 0 || ~|fraction);
  assign infinite    = &field && ~|fraction;
  assign nan         = &field && |fraction;
endmodule
