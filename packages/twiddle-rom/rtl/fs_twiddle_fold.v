// fs_twiddle_fold: mirror an angle into the first eighth of a turn.
//
//   octant  = floor(exponent / EIGHTH)
//   address = distance from exponent to the nearest axis, 0 to EIGHTH
//
// Latency: none if EIGHTH is a power of two, otherwise 1 enabled clock. No reset.
module fs_twiddle_fold #(
  parameter EIGHTH = 128  // steps in an eighth of a turn; at least 2
) (
  input  wire                        clk,
  input  wire                        ce,
  input  wire [$clog2(EIGHTH)+2:0]   exponent,  // below 8 * EIGHTH
  output wire [2:0]                  octant,
  output wire [$clog2(EIGHTH+1)-1:0] address
);
  localparam BITS = $clog2(EIGHTH);

  generate
    if (EIGHTH == 1 << BITS) begin : g_bits
      // In odd octants EIGHTH - offset is ~offset + 1.
      wire mirror = exponent[BITS];
      assign octant  = exponent[BITS +: 3];
      assign address = {1'b0, exponent[BITS-1:0] ^ {BITS{mirror}}} + {{BITS{1'b0}}, mirror};
      wire unused = &{1'b0, clk, ce};
    end else begin : g_compare
      localparam [BITS+2:0] STEP = EIGHTH[BITS+2:0];
      reg [2:0]      found, found_q;
      reg [BITS+2:0] axis, border;
      reg [BITS-1:0] axis_q, exponent_q;
      integer k;

      always @* begin
        found  = 3'd0;
        axis   = {BITS+3{1'b0}};
        border = STEP;
        for (k = 1; k < 8; k = k + 1) begin
          if (exponent >= border) begin
            found = k[2:0];
            axis  = k[0] ? border + STEP : border;
          end
          border = border + STEP;
        end
      end

      always @(posedge clk) if (ce) begin
        found_q    <= found;
        axis_q     <= axis[BITS-1:0];
        exponent_q <= exponent[BITS-1:0];
      end

      // The distance is small, so the low bits of both terms decide it.
      wire [BITS-1:0] mirror = {BITS{found_q[0]}};
      assign octant  = found_q;
      assign address = (exponent_q ^ mirror) - (axis_q ^ mirror);
      wire unused = &{1'b0, axis[BITS+2:BITS]};
    end
  endgenerate
endmodule
