import {
  ceilLog2,
  fixedCosSin,
  literal,
  range,
  type ModuleBuilder,
  type Structure,
} from "@fftsmith/core";
import { floatWidth, negateFloat, packFloat, type FloatFormat } from "@fftsmith/float";
import { romModule } from "@fftsmith/twiddle-rom";
import type { Pair } from "./butterfly.js";

/** The twiddles of half a turn, correctly rounded, from a table of an eighth. */
export interface FloatTwiddles {
  readonly latencyCycles: number;
  readonly structure: Structure;
  /** Declares `w_re` and `w_im`, from the module's `exponent`. */
  wire(top: ModuleBuilder): void;
  model(exponent: number): Pair<bigint>;
}

export function floatTwiddles(format: FloatFormat, resolution: number): FloatTwiddles {
  const eighth = resolution / 8;
  const bits = format.fractionWidth + 64;
  const stored = range(eighth + 1).map((step) =>
    fixedCosSin(step, resolution, bits).map((magnitude) =>
      packFloat({ kind: "finite", negative: false, magnitude, exponent: -bits }, format),
    ),
  );
  const size = floatWidth(format) - 1;
  return {
    latencyCycles: 3,
    structure: { tableWords: eighth + 1, tableBits: 2 * size * (eighth + 1) },
    wire(top) {
      const low = ceilLog2(eighth);
      const step = low ? `{1'b0, exponent[${low - 1}:0]}` : "1'b0";
      top.comment("Odd octants read the table backward, and the middle two swap cosine and sine.");
      top.reg("address_q", low + 1, {
        next: `exponent[${low}] ? ${literal(eighth, low + 1)} - ${step} : ${step}`,
      });
      top.reg("octant_1", 2, { next: `exponent[${low + 1}:${low}]` });
      top.reg("octant_2", 2, { next: "octant_1" });
      const module = romModule({
        name: "fs_float_twiddle_rom",
        summary: `cosine and sine of address / ${resolution} of a turn, as floats without their signs.`,
        addressWidth: low + 1,
        fields: ["cosine", "sine"].map((name) => ({ name, width: size })),
        words: new Map(stored.entries()),
      });
      const [cosine, sine] = [top.wire("cosine", size), top.wire("sine", size)];
      top.instance({ module }, "twiddles", {
        clk: "clk",
        ce: "ce",
        address: "address_q",
        cosine,
        sine,
      });
      top.reg("w_re", size + 1, { next: "{octant_2[1], ^octant_2 ? sine : cosine}" });
      top.reg("w_im", size + 1, { next: "{1'b1, ^octant_2 ? cosine : sine}" });
    },
    model(exponent) {
      const octant = Math.floor(exponent / eighth);
      const [cos, sin] = stored[Math.abs(exponent - 2 * eighth * Math.ceil(octant / 2))];
      const [across, down] = octant % 3 ? [sin, cos] : [cos, sin];
      return [octant < 2 ? across : negateFloat(across, format), negateFloat(down, format)];
    },
  };
}
