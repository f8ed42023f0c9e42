// fs_sd_to_binary: signed digits to two's complement; the one step that needs a carry chain.
//
//   y = plus - minus
//
// Overflow: none; y has a bit more than the operand has digits.
// Latency:  none
// Model:    digitsValue()
module fs_sd_to_binary #(
  parameter WIDTH = 16,
  parameter GROUP = 4   // digits of look-ahead: 1 is serial; 0 leaves a subtraction to synthesis
) (
  input  wire        [WIDTH-1:0] plus,
  input  wire        [WIDTH-1:0] minus,
  output wire signed [WIDTH:0]   y
);
  generate
    if (GROUP == 0) begin : g_subtract
      assign y = {1'b0, plus} - {1'b0, minus};
    end else begin : g_look_ahead
      // A digit -1 starts a borrow, a zero passes one on, and +1 absorbs it.
      wire [WIDTH-1:0] starts = minus & ~plus;
      wire [WIDTH-1:0] passes = ~(plus ^ minus);
      reg  [WIDTH:0]   borrow;
      reg              group_starts, group_passes;
      integer          i;
      always @* begin
        borrow       = {WIDTH+1{1'b0}};
        group_starts = 1'b0;
        group_passes = 1'b1;
        for (i = 0; i < WIDTH; i = i + 1) begin
          group_starts = starts[i] | (passes[i] & group_starts & (i % GROUP != 0));
          group_passes = passes[i] & (group_passes | (i % GROUP == 0));
          borrow[i+1]  = group_starts | (group_passes & borrow[i - i % GROUP]);
        end
      end
      assign y = {1'b0, ~passes} ^ borrow;
    end
  endgenerate
endmodule
