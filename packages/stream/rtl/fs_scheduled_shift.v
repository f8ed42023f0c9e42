// fs_scheduled_shift: halve a word once for each set bit of a schedule, and saturate it.
//
//   y = saturate(round(x / 2^(ones in schedule)))
//
// Overflow: set where y saturates.
// Latency:  4 enabled clocks
module fs_scheduled_shift #(
  parameter IN_WIDTH  = 21,
  parameter OUT_WIDTH = 16,
  parameter STAGES    = 4,
  parameter ROUNDING  = 0    // as in fs_round
) (
  input  wire                        clk,
  input  wire                        ce,
  input  wire [STAGES-1:0]           schedule,
  input  wire signed [IN_WIDTH-1:0]  x,
  output reg  signed [OUT_WIDTH-1:0] y,
  output reg                         overflow
);
  localparam SHIFT_WIDTH = $clog2(STAGES + 1);

  reg [SHIFT_WIDTH-1:0] ones;
  integer stage;
  always @* begin
    ones = {SHIFT_WIDTH{1'b0}};
    for (stage = 0; stage < STAGES; stage = stage + 1) if (schedule[stage]) ones = ones + 1'b1;
  end

  reg  [SHIFT_WIDTH-1:0] shift_q;
  reg  [IN_WIDTH-1:0]    x_q, rounded_q;
  reg  [IN_WIDTH+1:0]    shifted_q;  // with the half bit, and whether anything lies under it
  wire [IN_WIDTH-1:0]    rounded;
  wire [OUT_WIDTH-1:0]   clamped;
  wire                   clamping;
  wire signed [IN_WIDTH:0] with_half = $signed({x_q, 1'b0}) >>> shift_q;

  fs_round #(.IN_WIDTH(IN_WIDTH + 2), .OUT_WIDTH(IN_WIDTH), .SHIFT(2), .ROUNDING(ROUNDING)) round (
    .x(shifted_q), .y(rounded)
  );
  fs_saturate #(.IN_WIDTH(IN_WIDTH), .OUT_WIDTH(OUT_WIDTH)) clamp (
    .x(rounded_q), .y(clamped), .overflow(clamping)
  );

  always @(posedge clk)
    if (ce) begin
      {shift_q, x_q} <= {ones, x};
      shifted_q      <= {with_half, |({x_q, 1'b0} & ~({IN_WIDTH+1{1'b1}} << shift_q))};
      rounded_q      <= rounded;
      {overflow, y}  <= {clamping, clamped};
    end
endmodule
