// fs_flag_delay: a shift register that reset clears, for valid flags.
//
//   y = x, DEPTH enabled clocks later; 0 until then
module fs_flag_delay #(
  parameter WIDTH = 1,
  parameter DEPTH = 2   // 0 is a wire
) (
  input  wire             clk,
  input  wire             rst,
  input  wire             ce,
  input  wire [WIDTH-1:0] x,
  output wire [WIDTH-1:0] y
);
  generate
    if (DEPTH == 0) begin : g_wire
      assign y = x;
      wire unused = &{1'b0, clk, rst, ce};
    end else begin : g_registers
      reg  [DEPTH*WIDTH-1:0]     line_q;
      wire [(DEPTH+1)*WIDTH-1:0] taps = {line_q, x};
      always @(posedge clk)
        if (rst) line_q <= {DEPTH*WIDTH{1'b0}};
        else if (ce) line_q <= taps[DEPTH*WIDTH-1:0];
      assign y = taps[DEPTH*WIDTH +: WIDTH];
    end
  endgenerate
endmodule
