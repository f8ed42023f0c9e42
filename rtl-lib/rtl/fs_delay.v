// fs_delay: a shift register.
//
//   y = x, DEPTH enabled clocks later
//
// No reset, so that it maps to shift-register LUTs; the caller tracks validity.
module fs_delay #(
  parameter WIDTH = 16,
  parameter DEPTH = 2   // 0 is a wire
) (
  input  wire             clk,
  input  wire             ce,
  input  wire [WIDTH-1:0] x,
  output wire [WIDTH-1:0] y
);
  generate
    if (DEPTH == 0) begin : g_wire
      assign y = x;
      wire unused = &{1'b0, clk, ce};
    end else begin : g_registers
      reg  [DEPTH*WIDTH-1:0]     line_q;
      wire [(DEPTH+1)*WIDTH-1:0] taps = {line_q, x};
      always @(posedge clk) if (ce) line_q <= taps[DEPTH*WIDTH-1:0];
      assign y = taps[DEPTH*WIDTH +: WIDTH];
    end
  endgenerate
endmodule
