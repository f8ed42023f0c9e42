// fs_cordic_angles: the angles of the micro-rotations, as constants.
//
//   word i of angles = round(atan(2^-i) / (2 pi) * 2^WIDTH), word 0 lowest
//
// Model: atanTurns()
module fs_cordic_angles #(
  parameter WIDTH = 20,  // at most 52
  parameter COUNT = 17
) (
  output wire [COUNT*WIDTH-1:0] angles
);
  // With 2^64 to the turn, rounded down. From 22 on, the angle equals its tangent.
  function [63:0] atan_turns(input integer shift);
    case (shift)
      0:       atan_turns = 64'h2000000000000000;
      1:       atan_turns = 64'h12e4051d9df30866;
      2:       atan_turns = 64'h09fb385b5ee39e8d;
      3:       atan_turns = 64'h051111d41ddd9a1b;
      4:       atan_turns = 64'h028b0d430e589aec;
      5:       atan_turns = 64'h0145d7e159046278;
      6:       atan_turns = 64'h00a2f61e5c282629;
      7:       atan_turns = 64'h00517c5511d442ae;
      8:       atan_turns = 64'h0028be5346d0c336;
      9:       atan_turns = 64'h00145f2ebb30ab37;
      10:      atan_turns = 64'h000a2f980091ba7b;
      11:      atan_turns = 64'h000517cc14a80cb7;
      12:      atan_turns = 64'h00028be60cdfec61;
      13:      atan_turns = 64'h000145f306c172f2;
      14:      atan_turns = 64'h0000a2f9836ae911;
      15:      atan_turns = 64'h0000517cc1b6ba7b;
      16:      atan_turns = 64'h000028be60db85fc;
      17:      atan_turns = 64'h0000145f306dc815;
      18:      atan_turns = 64'h00000a2f9836e4ad;
      19:      atan_turns = 64'h00000517cc1b726b;
      20:      atan_turns = 64'h0000028be60db938;
      21:      atan_turns = 64'h00000145f306dc9c;
      default: atan_turns = 64'h28be60db9391054a >> shift;
    endcase
  endfunction

  genvar i;
  generate
    for (i = 0; i < COUNT; i = i + 1) begin : g_angle
      localparam [63:0] ROUNDED = atan_turns(i) + (64'd1 << (63 - WIDTH));
      assign angles[i*WIDTH +: WIDTH] = ROUNDED[63 -: WIDTH];
    end
  endgenerate
endmodule
