import type { Random, VerilogFiles } from "@fftsmith/core";

/** One small fault in one Verilog file. */
export interface Mutant {
  readonly file: string;
  /** From 1. */
  readonly line: number;
  readonly before: string;
  readonly after: string;
}

const SWAPS: Readonly<Record<string, string>> = {
  "+": "-",
  "-": "+",
  "&&": "||",
  "||": "&&",
  "==": "!=",
  "!=": "==",
  "^": "|",
  "~": "",
};

/** A binary operator between spaces, an inversion, or a sized constant. */
const SITE = /(?<= )(?:[-+^]|&&|\|\||[=!]=)(?= )|~(?=[\w({])|\b(\d+)'(s?)([bdh])([\da-f]+)\b/g;

/** Lines that shape loops, size words or drive nothing: a spare bit would only survive. */
const LEFT_ALONE = /\b(for|while)\s*\(|WIDTH\s*(=[^=]|\()|unused|^\s*1'b0, /;

const RADIX: Readonly<Record<string, [prefix: string, radix: number]>> = {
  b: ["0b", 2],
  d: ["", 10],
  h: ["0x", 16],
};

function faultFor([text, width, signed, base, digits]: RegExpMatchArray): string {
  if (width === undefined) return SWAPS[text];
  const [prefix, radix] = RADIX[base];
  const next = BigInt.asUintN(Number(width), BigInt(prefix + digits) + 1n);
  return `${width}'${signed}${base}${next.toString(radix)}`;
}

/** Every flipped sign, swapped operator and off-by-one constant in `text`, outside bit ranges. */
export function mutantsOf(file: string, text: string): Mutant[] {
  return text.split("\n").flatMap((before, index) => {
    const code = before.replace(/\/\/.*|\[[^\]]*\]/g, (skipped) => "_".repeat(skipped.length));
    if (LEFT_ALONE.test(code)) return [];
    return [...code.matchAll(SITE)].map((site) => ({
      file,
      line: index + 1,
      before,
      after:
        before.slice(0, site.index) + faultFor(site) + before.slice(site.index + site[0].length),
    }));
  });
}

/** The mutants of all `files` in random order, file by file in turn so that no table crowds out the logic. */
export function shuffledMutants(files: VerilogFiles, random: Random): Mutant[] {
  return Object.entries(files)
    .flatMap(([file, text]) =>
      mutantsOf(file, text)
        .map((mutant) => ({ mutant, rank: random.fraction() }))
        .sort((a, b) => a.rank - b.rank)
        .map(({ mutant, rank }, turn) => ({ mutant, rank: turn + rank })),
    )
    .sort((a, b) => a.rank - b.rank)
    .map(({ mutant }) => mutant);
}

export function applyMutant(files: VerilogFiles, { file, line, after }: Mutant): VerilogFiles {
  return {
    ...files,
    [file]: files[file]
      .split("\n")
      .with(line - 1, after)
      .join("\n"),
  };
}
