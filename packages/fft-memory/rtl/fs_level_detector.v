// fs_level_detector: finds the shift of each pass, and the exponent, of block floating point.
//
// It watches the parts written to a frame. On `settle`, before a pass reads them:
//
//   boost    = min(the sign bits that every part can spare, MAX_BOOST, exponent + growth)
//   exponent = exponent + growth - boost
//
// The pass shifts its operands left by `boost`, and its results right by `growth`. `restart`, with
// `settle`, starts a frame from exponent START.
//
// Latency: 1 enabled clock from `watch` to `settle`, and from `settle` to the outputs.
module fs_level_detector #(
  parameter PARTS          = 4,
  parameter WIDTH          = 18,
  parameter MAX_BOOST      = 3,   // below WIDTH
  parameter BOOST_WIDTH    = 2,
  parameter EXPONENT_WIDTH = 4,   // at least 3, and at least BOOST_WIDTH
  parameter START          = 0
) (
  input  wire                      clk,
  input  wire                      rst,
  input  wire                      ce,
  input  wire                      watch,
  input  wire [PARTS*WIDTH-1:0]    parts,
  input  wire                      settle,
  input  wire                      restart,
  input  wire [2:0]                growth,
  output reg  [BOOST_WIDTH-1:0]    boost,
  output reg  [EXPONENT_WIDTH-1:0] exponent
);
  localparam integer INITIAL = START;

  // The bits just below the sign; each is set once some part has differed from its sign there.
  reg [MAX_BOOST-1:0] seen_q;

  function [MAX_BOOST-1:0] differing(input [PARTS*WIDTH-1:0] given);
    integer sign;
    begin
      differing = {MAX_BOOST{1'b0}};
      for (sign = WIDTH - 1; sign < PARTS * WIDTH; sign = sign + WIDTH)
        differing = differing | (given[sign-1 -: MAX_BOOST] ^ {MAX_BOOST{given[sign]}});
    end
  endfunction

  wire [EXPONENT_WIDTH-1:0] grown =
    (restart ? INITIAL[EXPONENT_WIDTH-1:0] : exponent) + {{EXPONENT_WIDTH-3{1'b0}}, growth};

  reg [EXPONENT_WIDTH-1:0] allowed;
  integer spare;
  always @* begin
    allowed = MAX_BOOST[EXPONENT_WIDTH-1:0];
    for (spare = MAX_BOOST - 1; spare >= 0; spare = spare - 1)
      if (seen_q[MAX_BOOST-1-spare] || grown == spare[EXPONENT_WIDTH-1:0])
        allowed = spare[EXPONENT_WIDTH-1:0];
  end

  always @(posedge clk) begin
    if (rst || (ce && settle)) seen_q <= {MAX_BOOST{1'b0}};
    else if (ce && watch) seen_q <= seen_q | differing(parts);
    if (ce && settle) begin
      boost    <= allowed[BOOST_WIDTH-1:0];
      exponent <= grown - allowed;
    end
  end
endmodule
