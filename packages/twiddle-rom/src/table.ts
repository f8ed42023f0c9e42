import {
  ModuleBuilder,
  UsageError,
  ceilLog2,
  checkChoice,
  checkInteger,
  isPowerOfTwo,
  range,
  verilogModule,
  type Hardware,
  type Structure,
  type VerilogModule,
} from "@fftsmith/core";
import foldText from "../rtl/fs_twiddle_fold.v";
import unfoldText from "../rtl/fs_twiddle_unfold.v";
import { romModule } from "./rom.js";
import { twiddleValues, type TwiddleValues } from "./values.js";

const foldModule = verilogModule(foldText);
const unfoldModule = verilogModule(unfoldText);

/** "octant" stores an eighth of a turn; "direct" stores each exponent seen; "auto" the smaller. */
export const TABLE_LAYOUTS = ["auto", "octant", "direct"] as const;
export type TableLayout = (typeof TABLE_LAYOUTS)[number];

/** An output of a table: `re * w_re + im * w_im` of the rounded twiddle factor. */
export interface TwiddleTap {
  readonly name: string;
  readonly re: -1 | 0 | 1;
  readonly im: -1 | 0 | 1;
}

export interface TwiddleTableOptions {
  /** Steps in a whole turn. */
  readonly resolution: number;
  /** The exponents that will be looked up; by default all. */
  readonly exponents?: readonly number[];
  /** Outputs have two bits more than this: a sign and an integer bit. */
  readonly fractionBits: number;
  readonly layout?: TableLayout;
  /** By default `w_re` and `w_im`. */
  readonly taps?: readonly TwiddleTap[];
}

/** Ports: `clk, ce, exponent` and the taps. */
export interface TwiddleTable {
  readonly hardware: Hardware;
  readonly layout: "octant" | "direct";
  /** Bits in each tap. */
  readonly width: number;
  readonly latencyCycles: number;
  readonly structure: Structure;
  /** The model. */
  readonly values: TwiddleValues;
}

const PARTS: readonly TwiddleTap[] = [
  { name: "w_re", re: 1, im: 0 },
  { name: "w_im", re: 0, im: 1 },
];

type Resolved = Required<Omit<TwiddleTableOptions, "layout">> & { readonly values: TwiddleValues };

/** Up to this many words, a table costs fewer logic cells than folding and unfolding do. */
const DIRECT_WORDS = 48;

/** A pipelined table of `exp(-2 pi j exponent / resolution)`. */
export function twiddleTable(options: TwiddleTableOptions): TwiddleTable {
  const { resolution, fractionBits, taps = PARTS } = options;
  const values = twiddleValues(resolution, fractionBits);
  const exponents = options.exponents ?? range(resolution);
  if (!exponents.length) throw new UsageError("exponents must list at least one exponent");
  for (const exponent of exponents) checkInteger("each exponent", exponent, 0, resolution - 1);

  const foldable = resolution % 8 === 0 && resolution >= 16;
  let layout = checkChoice("layout", options.layout ?? "auto", TABLE_LAYOUTS);
  if (layout === "auto") layout = foldable && exponents.length > DIRECT_WORDS ? "octant" : "direct";
  if (layout === "octant" && !foldable) {
    throw new UsageError(
      `layout "octant" needs a multiple of 8 from 16 up as resolution, got ${resolution}; try "direct"`,
    );
  }

  const width = fractionBits + 2;
  const latencyCycles = latencyOf(layout, resolution, taps);
  const m = new ModuleBuilder(
    "fs_twiddle_table",
    [
      `fs_twiddle_table: w = exp(-2 pi j exponent / ${resolution}) * 2^${fractionBits}, rounded.`,
      "",
      ...taps.map((tap) => `  ${tap.name} = ${combination(tap, "Re w", "Im w")}`),
      "",
      `Latency: ${latencyCycles} enabled clocks. No reset.`,
    ].join("\n"),
  );
  m.input("clk");
  m.input("ce");
  m.input("exponent", ceilLog2(resolution));
  for (const tap of taps) m.output(tap.name, width, { signed: true });
  const write = layout === "octant" ? writeOctant : writeDirect;
  const structure = write(m, { resolution, exponents, fractionBits, taps, values });
  return { hardware: { module: m.build() }, layout, width, latencyCycles, structure, values };
}

function needsArithmetic(taps: readonly TwiddleTap[]): boolean {
  return taps.some(({ re, im }) => re * im !== 0 || re + im < 0);
}

function latencyOf(layout: TableLayout, resolution: number, taps: readonly TwiddleTap[]): number {
  if (layout === "direct") return 1;
  return (isPowerOfTwo(resolution) ? 3 : 4) + Number(needsArithmetic(taps));
}

function combination({ re, im }: TwiddleTap, reName: string, imName: string): string {
  const terms = [[re, reName] as const, [im, imName] as const].filter(([sign]) => sign !== 0);
  const text = terms.sort((a, b) => b[0] - a[0]).map(([s, name]) => `${s > 0 ? "+" : "-"} ${name}`);
  return text.join(" ").replace(/^\+ /, "").replace(/^- /, "-") || "0";
}

function writeDirect(m: ModuleBuilder, table: Resolved): Structure {
  const { resolution, exponents, fractionBits, taps, values } = table;
  const width = fractionBits + 2;
  const tapsAt = (e: number): bigint[] =>
    taps.map((tap) => BigInt(tap.re * values.re[e]) + BigInt(tap.im * values.im[e]));
  const words = new Map(exponents.map((e) => [e, tapsAt(e)]));
  const module = romModule({
    name: "fs_twiddle_rom",
    summary: `the ${words.size} factors of W${resolution} that are used, by exponent.`,
    addressWidth: ceilLog2(resolution),
    fields: taps.map(({ name }) => ({ name, width, signed: true })),
    words,
  });
  const outputs = Object.fromEntries(taps.map(({ name }) => [name, name]));
  m.instance({ module }, "rom", { clk: "clk", ce: "ce", address: "exponent", ...outputs });
  return { tableWords: words.size, tableBits: words.size * taps.length * width };
}

function octantRom({ resolution, fractionBits, values }: Resolved): VerilogModule {
  const eighth = resolution / 8;
  return romModule({
    name: "fs_octant_rom",
    summary: `cosine and sine of address / ${resolution} of a turn, times 2^${fractionBits}.`,
    addressWidth: ceilLog2(eighth + 1),
    fields: [
      { name: "cosine", width: fractionBits + 1 },
      { name: "sine", width: fractionBits },
    ],
    words: new Map(range(eighth + 1).map((e) => [e, [values.re[e], 0 - values.im[e]]])),
  });
}

function writeOctant(m: ModuleBuilder, table: Resolved): Structure {
  const { resolution, fractionBits, taps } = table;
  const eighth = resolution / 8;
  const width = fractionBits + 2;
  const clock = { clk: "clk", ce: "ce" };
  const octant = m.wire("octant", 3);
  const address = m.wire("address", ceilLog2(eighth + 1));
  const cosine = m.wire("cosine", fractionBits + 1);
  const sine = m.wire("sine", fractionBits);
  const re = m.wire("unfolded_re", width, { signed: true });
  const im = m.wire("unfolded_im", width, { signed: true });

  const fold = { module: foldModule, parameters: { EIGHTH: eighth } };
  m.instance(fold, "fold", { ...clock, exponent: "exponent", octant, address });
  m.instance({ module: octantRom(table) }, "rom", { ...clock, address, cosine, sine });
  const unfold = { module: unfoldModule, parameters: { FRACTION: fractionBits } };
  m.instance(unfold, "unfold", { ...clock, octant, cosine, sine, w_re: re, w_im: im });

  for (const tap of taps) {
    const next = combination(tap, re, im);
    m.assign(tap.name, needsArithmetic(taps) ? m.reg(`${tap.name}_q`, width, { next }) : next);
  }
  if (!taps.some((tap) => tap.re)) m.unused(re);
  if (!taps.some((tap) => tap.im)) m.unused(im);
  return { tableWords: eighth + 1, tableBits: (eighth + 1) * (2 * fractionBits + 1) };
}
