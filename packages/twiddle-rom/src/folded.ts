import {
  ceilLog2,
  isPowerOfTwo,
  range,
  resize,
  verilogModule,
  type ModuleBuilder,
  type Structure,
} from "@fftsmith/core";
import { delayLine, delayModule } from "@fftsmith/rtl-lib";
import foldText from "../rtl/fs_twiddle_fold.v";
import unfoldText from "../rtl/fs_twiddle_unfold.v";
import { romModule } from "./rom.js";
import { combination, needsArithmetic, type TwiddleTap } from "./taps.js";
import type { TwiddleValues } from "./values.js";

const foldModule = verilogModule(foldText);
const unfoldModule = verilogModule(unfoldText, delayModule);
const CLOCK = { clk: "clk", ce: "ce" };

/** A table that stores part of a turn and rebuilds the rest by symmetry. */
export interface FoldedTable {
  readonly layout: "octant" | "quarter";
  readonly resolution: number;
  readonly values: TwiddleValues;
  readonly taps: readonly TwiddleTap[];
  /** Bits in `w_re` and `w_im`, and in each tap. */
  readonly partWidth: number;
  readonly width: number;
  /** 1 registers the output, 2 the address too, and 3 the stored word as well. */
  readonly registers: number;
  readonly blockRam: boolean;
}

/** Clocks from the exponent to the address, and from there to the word. */
function delaysOf({ layout, resolution, registers }: FoldedTable): [number, number] {
  if (layout === "quarter") return [0, Number(registers > 1)];
  return [Number(registers > 1) + Number(!isPowerOfTwo(resolution)), Number(registers > 2)];
}

export function foldedLatency(table: FoldedTable): number {
  const [address, word] = delaysOf(table);
  return address + word + 1 + Number(needsArithmetic(table.taps));
}

/** Drives the wires `octant` and `address`, and returns how many words they reach. */
function writeAddress(m: ModuleBuilder, { layout, resolution, registers }: FoldedTable): number {
  if (layout === "quarter") {
    const bits = ceilLog2(resolution) - 2;
    m.wire("octant", 3, { value: `{exponent[${bits + 1}:${bits}], 1'b0}` });
    m.wire("address", bits, { value: `exponent[${bits - 1}:0]` });
    return resolution / 4;
  }
  const eighth = resolution / 8;
  const bits = ceilLog2(eighth + 1);
  const folded = { octant: m.wire("folded_octant", 3), address: m.wire("folded_address", bits) };
  const fold = { module: foldModule, parameters: { EIGHTH: eighth } };
  m.instance(fold, "fold", { ...CLOCK, exponent: "exponent", ...folded });
  m.instance(delayLine(3 + bits, Number(registers > 1)), "cut", {
    ...CLOCK,
    x: `{${folded.octant}, ${folded.address}}`,
    y: `{${m.wire("octant", 3)}, ${m.wire("address", bits)}}`,
  });
  return eighth + 1;
}

/** Writes the body of a table whose ports are declared. */
export function writeFolded(m: ModuleBuilder, table: FoldedTable): Structure {
  const { resolution, values, taps, partWidth, width } = table;
  const count = writeAddress(m, table);
  const [, lead] = delaysOf(table);
  const [cosine, sine] = ["cosine", "sine"].map((name) => m.wire(name, partWidth - 1));
  const rom = romModule({
    name: `fs_${table.layout}_rom`,
    summary: `cosine and sine of address / ${resolution} of a turn.`,
    addressWidth: ceilLog2(count),
    fields: [cosine, sine].map((name) => ({ name, width: partWidth - 1 })),
    words: new Map(range(count).map((e) => [e, [values.re[e], 0 - values.im[e]]])),
    registered: lead > 0,
    blockRam: table.blockRam && lead > 0,
  });
  m.instance({ module: rom }, "rom", { ...CLOCK, address: "address", cosine, sine });

  const [w_re, w_im] = ["unfolded_re", "unfolded_im"].map((name) => m.wire(name, partWidth));
  // -re - im would take two carry chains in series, so the real part is unfolded negated instead.
  const negated =
    taps.some(({ re, im }) => re < 0 && im < 0) && !taps.some(({ re, im }) => re > 0 && im < 0);
  const parameters = { WIDTH: partWidth, LEAD: lead, NEGATE_RE: negated };
  const unfold = { module: unfoldModule, parameters };
  m.instance(unfold, "unfold", { ...CLOCK, octant: "octant", cosine, sine, w_re, w_im });
  for (const tap of taps) {
    const next = combination(
      { re: negated ? -tap.re : tap.re, im: tap.im },
      resize(w_re, partWidth, width),
      resize(w_im, partWidth, width),
    );
    m.assign(tap.name, needsArithmetic(taps) ? m.reg(`${tap.name}_q`, width, { next }) : next);
  }
  if (!taps.some((tap) => tap.re)) m.unused(w_re);
  if (!taps.some((tap) => tap.im)) m.unused(w_im);
  return { tableWords: count, tableBits: 2 * count * (partWidth - 1) };
}
