import {
  ModuleBuilder,
  UsageError,
  ceilLog2,
  checkChoice,
  checkInteger,
  isPowerOfTwo,
  range,
  type Hardware,
  type Structure,
} from "@fftsmith/core";
import { foldedLatency, writeFolded, type FoldedTable } from "./folded.js";
import { romModule } from "./rom.js";
import { PLAIN_TAPS, combination, type TwiddleTap } from "./taps.js";
import { twiddleValues, type TwiddleFormat, type TwiddleValues } from "./values.js";

/**
 * "octant" stores N/8 + 1 words, "quarter" N/4, and "direct" one for each exponent seen. "auto"
 * takes octant or direct, whichever needs fewer logic cells.
 */
export const TABLE_LAYOUTS = ["auto", "octant", "quarter", "direct"] as const;
export type TableLayout = (typeof TABLE_LAYOUTS)[number];

export interface TwiddleTableOptions {
  /** Steps in a whole turn. */
  readonly resolution: number;
  /** The exponents that will be looked up; by default all. */
  readonly exponents?: readonly number[];
  readonly fractionBits: number;
  readonly format?: TwiddleFormat;
  readonly layout?: TableLayout;
  /** By default `w_re` and `w_im`. */
  readonly taps?: readonly TwiddleTap[];
  /** In a folded table: 1 registers the output, 2 the address too, 3 (the default) the word too. */
  readonly registers?: 1 | 2 | 3;
  /** Spend block RAM to save logic: ask for it above 16 words, and let "auto" stay direct longer. */
  readonly blockRam?: boolean;
}

/** Ports: `clk, ce, exponent` and the taps. */
export interface TwiddleTable {
  readonly hardware: Hardware;
  readonly layout: Exclude<TableLayout, "auto">;
  /** Bits in each tap. */
  readonly width: number;
  readonly latencyCycles: number;
  readonly structure: Structure;
  /** The model. */
  readonly values: TwiddleValues;
}

/** Up to this many words, a table costs fewer logic cells than folding and unfolding do. */
const DIRECT_WORDS = 48;

/** The depth of a block RAM. A direct table that fills a quarter of it is still inferred as one. */
const RAM_DEPTH = 1024;

/** Whether a resolution has the symmetry that a layout needs. */
export function layoutFits(layout: TableLayout, resolution: number): boolean {
  if (layout === "octant") return resolution % 8 === 0 && resolution >= 16;
  return layout !== "quarter" || (isPowerOfTwo(resolution) && resolution >= 8);
}

function chooseLayout(options: TwiddleTableOptions, words: number): TwiddleTable["layout"] {
  const { resolution } = options;
  const layout = checkChoice("layout", options.layout ?? "auto", TABLE_LAYOUTS);
  if (layout === "auto") {
    if (options.blockRam && resolution <= Math.min(RAM_DEPTH, 4 * words)) return "direct";
    return words > DIRECT_WORDS && layoutFits("octant", resolution) ? "octant" : "direct";
  }
  if (layoutFits(layout, resolution)) return layout;
  const needed = layout === "octant" ? "a multiple of 8 from 16" : "a power of two from 8";
  throw new UsageError(
    `layout ${layout} needs ${needed} up as resolution, got ${resolution}; try direct`,
  );
}

/** A pipelined table of `exp(-2 pi j exponent / resolution)`. */
export function twiddleTable(options: TwiddleTableOptions): TwiddleTable {
  const { resolution, fractionBits, format = "exact", taps = PLAIN_TAPS } = options;
  const values = twiddleValues(resolution, fractionBits, format);
  const exponents = options.exponents ?? range(resolution);
  if (!exponents.length) throw new UsageError("exponents must list at least one exponent");
  for (const exponent of exponents) checkInteger("each exponent", exponent, 0, resolution - 1);
  const registers = checkInteger("registers", options.registers ?? 3, 1, 3);
  const layout = chooseLayout(options, exponents.length);

  const partWidth = fractionBits + (format === "exact" ? 2 : 1);
  const width = taps.some(({ re, im }) => re * im) ? fractionBits + 2 : partWidth;
  const blockRam = options.blockRam === true && exponents.length > 16;
  const shape = { resolution, values, taps, partWidth, width, registers, blockRam };
  const folded: FoldedTable | undefined = layout === "direct" ? undefined : { ...shape, layout };
  const latencyCycles = folded ? foldedLatency(folded) : 1;
  const m = new ModuleBuilder(
    "fs_twiddle_table",
    [
      `fs_twiddle_table: w = exp(-2 pi j exponent / ${resolution}) * 2^${fractionBits}, ` +
        `${format === "exact" ? "rounded" : format}.`,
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
  const structure = folded ? writeFolded(m, folded) : writeDirect(m, shape, exponents);
  return { hardware: { module: m.build() }, layout, width, latencyCycles, structure, values };
}

function writeDirect(
  m: ModuleBuilder,
  { resolution, taps, values, width, blockRam }: Omit<FoldedTable, "layout">,
  exponents: readonly number[],
): Structure {
  const tapsAt = (e: number): bigint[] =>
    taps.map((tap) => BigInt(tap.re * values.re[e]) + BigInt(tap.im * values.im[e]));
  const words = new Map(exponents.map((e) => [e, tapsAt(e)]));
  const module = romModule({
    name: "fs_twiddle_rom",
    summary: `the ${words.size} factors of W${resolution} that are used, by exponent.`,
    addressWidth: ceilLog2(resolution),
    fields: taps.map(({ name }) => ({ name, width, signed: true })),
    words,
    blockRam,
  });
  const outputs = Object.fromEntries(taps.map(({ name }) => [name, name]));
  m.instance({ module }, "rom", { clk: "clk", ce: "ce", address: "exponent", ...outputs });
  return { tableWords: words.size, tableBits: words.size * taps.length * width };
}
