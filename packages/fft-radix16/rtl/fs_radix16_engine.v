// fs_radix16_engine: the datapath of a 512-point FFT in two passes of 32 slots, 16 words a slot.
//
// Four radix-16 elements feed sixteen W512 multipliers; in the second pass eight radix-2
// butterflies follow. Lane 4 p + m is port m of element p, as in fs_radix16_address.
//
// Block floating point: each 16-point DFT is shifted right until no rotation can overflow. The
// second pass aligns its inputs to the largest of the first's 32 exponents, and the two elements of
// a radix-2 pair share a shift. Its slots 4 g to 4 g + 3 give `exponents` for bins 2 g and 2 g + 1,
// modulo 16. At least 3 clocks must pass between the passes.
//
// Latency: 6 enabled clocks from x, valid, second and slot to y and exponents
// Model:   transform512()
module fs_radix16_engine #(
  parameter WIDTH    = 12,  // at least 12
  parameter GUARD    = 2,   // fraction bits between the memories
  parameter ROUNDING = 0    // as fs_round's
) (
  input  wire                clk,
  input  wire                ce,
  input  wire                valid,
  input  wire                second,
  input  wire [4:0]          slot,
  input  wire [32*WIDTH-1:0] x,
  output wire [32*WIDTH-1:0] y,
  output reg  [7:0]          exponents
);
  localparam FINE = WIDTH + GUARD;
  localparam SUM  = FINE + 5;

  // The same slot as it leaves the elements.
  wire       out_valid, out_second;
  wire [4:0] out_slot;
  fs_delay #(.WIDTH(7), .DEPTH(5)) progress (
    .clk(clk), .ce(ce), .x({valid, second, slot}), .y({out_valid, out_second, out_slot})
  );
  wire opening = out_slot[1:0] == 2'd0;

  function [2:0] shift_for(input [4:0] excess);
    shift_for = excess[4] ? 3'd5 : excess[3] ? 3'd4 : excess[2] ? 3'd3 : excess[1] ? 3'd2
                                 : {2'd0, excess[0]};
  endfunction

  // Shifts and adds, so that no DSP block is spent on it.
  function [8:0] times(input [3:0] k, input [4:0] n);
    integer i;
    begin
      times = 9'd0;
      for (i = 0; i < 4; i = i + 1) times = times + (({4'd0, n} & {9{k[i]}}) << i);
    end
  endfunction

  wire [19:0]        excesses;       // by element: the bits of its results that do not fit
  wire [11:0]        shifts;
  reg  [95:0]        first_shifts_q; // of the first pass's 32 DFTs
  reg  [4:0]         first_excess_q;
  reg                second_q;
  wire [32*FINE-1:0] turned;

  wire [2:0] largest = shift_for(first_excess_q);

  always @(posedge clk)
    if (ce) begin
      second_q  <= out_second;
      exponents <= {{1'b0, largest} + {1'b0, shifts[8:6]} + 4'd1,
                    {1'b0, largest} + {1'b0, shifts[2:0]} + 4'd1};
      if (out_valid && opening && !out_second) begin
        first_shifts_q <= {shifts, first_shifts_q[95:12]};
        first_excess_q <= (out_slot == 5'd0 ? 5'd0 : first_excess_q)
          | excesses[0 +: 5] | excesses[5 +: 5] | excesses[10 +: 5] | excesses[15 +: 5];
      end
    end

  genvar p, m, part;
  generate
    for (p = 0; p < 4; p = p + 1) begin : g_element
      localparam [1:0] P = p;
      wire [8*FINE-1:0] aligned;
      wire [8*SUM-1:0]  results;
      wire [SUM-2:0]    sizes;
      reg  [2:0]        shift_q;

      fs_radix16_element #(.WIDTH(FINE), .ROUNDING(ROUNDING)) element (
        .clk(clk), .ce(ce), .phase(slot[1:0]), .x(aligned), .y(results), .sizes(sizes)
      );
      assign excesses[5*p +: 5] = sizes[FINE-1 +: 5];
      wire unused = &{1'b0, sizes[FINE-2:0]};

      wire [4:0] partner = out_second ? excesses[5*(p ^ 1) +: 5] : 5'd0;
      wire [2:0] shift   = opening ? shift_for(excesses[5*p +: 5] | partner) : shift_q;
      assign shifts[3*p +: 3] = shift;
      always @(posedge clk) if (ce) shift_q <= shift;

      for (m = 0; m < 4; m = m + 1) begin : g_port
        localparam [1:0] M    = m;
        localparam       LANE = 4 * p + m;
        localparam       BASE = 3 * (8 * m + p % 2);
        wire [2:0] own = slot[1] ? (slot[0] ? first_shifts_q[BASE+18 +: 3] : first_shifts_q[BASE+12 +: 3])
                                 : (slot[0] ? first_shifts_q[BASE+6 +: 3] : first_shifts_q[BASE +: 3]);
        wire [2:0] lag = second ? largest - own : 3'd0;
        wire [2*FINE-1:0] scaled;

        for (part = 0; part < 2; part = part + 1) begin : g_part
          fs_shift_round #(.IN_WIDTH(FINE), .OUT_WIDTH(FINE), .ROUNDING(ROUNDING)) align (
            .x({x[(2*LANE+part)*WIDTH +: WIDTH], {GUARD{1'b0}}}), .shift(lag),
            .y(aligned[(2*m+part)*FINE +: FINE])
          );
          fs_shift_round #(.IN_WIDTH(SUM), .OUT_WIDTH(FINE), .ROUNDING(ROUNDING)) scale (
            .x(results[(2*m+part)*SUM +: SUM]), .shift(shift), .y(scaled[part*FINE +: FINE])
          );

          // In the second pass, half the sum or difference with the partner element's word.
          wire [FINE-1:0] upper = turned[(2*(LANE & ~4)+part)*FINE +: FINE];
          wire [FINE-1:0] lower = turned[(2*(LANE | 4)+part)*FINE +: FINE];
          wire [FINE:0]   twice = !second_q ? {P[0] ? lower : upper, 1'b0}
                                : P[0] ? {upper[FINE-1], upper} - {lower[FINE-1], lower}
                                       : {upper[FINE-1], upper} + {lower[FINE-1], lower};
          fs_round #(
            .IN_WIDTH(FINE + 1), .OUT_WIDTH(WIDTH), .SHIFT(GUARD + 1), .ROUNDING(ROUNDING)
          ) store (.x(twice), .y(y[(2*LANE+part)*WIDTH +: WIDTH]));
        end

        fs_w512_multiplier #(.WIDTH(FINE), .ROUNDING(ROUNDING)) multiplier (
          .clk(clk), .ce(ce), .x(scaled), .y(turned[2*LANE*FINE +: 2*FINE]),
          .exponent(times({M, out_slot[1:0]}, out_second ? {P[0], 4'd0} : {out_slot[4:2], P}))
        );
      end
    end
  endgenerate
endmodule
