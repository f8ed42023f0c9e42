// fs_radix16_address: the 16 words of a slot of the 512-point radix-16 FFT, and where they live.
//
//   access 0, load:         16 t + lane
//   access 1, first pass:   128 m + 32 (t mod 4) + 4 (t div 4) + p
//   access 2, second pass:  64 (t div 4) + 32 (p div 2) + 8 m + 2 (t mod 4) + p mod 2
//   access 3, unload:       32 lane + 2 (t mod 16) + t div 16
//
// t is the slot, and lane 4 p + m is port m of element p.
//
// Latency: none
// Model:   radix16Addresses()
module fs_radix16_address (
  input  wire [1:0]  access,
  input  wire [4:0]  slot,
  output wire [63:0] banks,   // by lane, for fs_crossbar
  output wire [79:0] rows     // by bank
);
  wire [79:0] lane_rows;

  genvar lane;
  generate
    for (lane = 0; lane < 16; lane = lane + 1) begin : g_lane
      localparam [3:0] L = lane;
      wire [8:0] address = access == 2'd0 ? {slot, L}
                         : access == 2'd1 ? {L[1:0], slot[1:0], slot[4:2], L[3:2]}
                         : access == 2'd2 ? {slot[4:2], L[3], L[1:0], slot[1:0], L[2]}
                         :                  {L, slot[3:0], slot[4]};
      fs_radix16_bank_map map (
        .address(address), .bank(banks[4*lane +: 4]), .row(lane_rows[5*lane +: 5])
      );
    end
  endgenerate

  fs_crossbar #(.LANE_BITS(4), .WIDTH(5)) sorter (.banks(banks), .x(lane_rows), .y(rows));
endmodule
