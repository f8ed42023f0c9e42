import { checkChoice, checkInteger } from "@fftsmith/core";
import { badFile, excerpt, type ByteSource, type ReadOptions } from "../signal.js";
import { cleanLine, hexDigits, isNumber, SEPARATORS, splitFields } from "./fields.js";
import type { Notation, Separator } from "./fields.js";

/** How a table is written, as its first lines show. */
export interface Dialect {
  readonly separator: Separator;
  readonly notation: Notation;
  /** The index of the first line of samples. */
  readonly firstLine: number;
  /** For each column, whether it holds numbers. */
  readonly numeric: readonly boolean[];
  /** The fields of the lines of samples that were looked at. */
  readonly rows: readonly string[][];
}

const MAX_HEX_BITS = 64;

function hexNotation(name: string, rows: string[][], options: ReadOptions): Notation | undefined {
  if (options.hex === false) return undefined;
  if (typeof options.hex === "number")
    return { hexBits: checkInteger("hex", options.hex, 2, MAX_HEX_BITS) };
  const words = rows.filter((row) => row.every(hexDigits)).flat();
  const lengths = words.map((word) => hexDigits(word)?.length ?? 0);
  const digits = lengths.reduce((a, b) => Math.max(a, b), 0);
  const lettered = words.filter((word) => /[a-df]|^e|e$/i.test(word)).length;
  const padded = words.some((word) => /^0\w/.test(word));
  const hex =
    options.hex ||
    /\.(hex|mem)$/i.test(name) ||
    words.filter((word) => /^-?0x|'/i.test(word)).length > words.length / 2 ||
    // Without a prefix, one stray word in a decimal file must not pass for hexadecimal.
    (digits > 1 && lengths.every((length) => length === digits) && lettered > (padded ? 0 : 1));
  if (!hex || digits === 0) return undefined;
  const stated = Number(/^(\d+)'/.exec(words[0])?.[1]);
  return { hexBits: Math.min(stated || 4 * digits, MAX_HEX_BITS) };
}

/** The mark that makes more fields numbers. A tie goes to the point, and `checkMark` judges it. */
function decimalNotation(rows: string[][], options: ReadOptions): Notation {
  if (options.decimal !== undefined)
    return { decimal: checkChoice("decimal", options.decimal, [".", ","]) };
  const marked = rows.flat().filter((field) => /[.,]/.test(field));
  const count = (decimal: "." | ","): number =>
    marked.filter((field) => isNumber(field, { decimal })).length;
  return { decimal: count(",") > count(".") ? "," : "." };
}

/** The table under one separator: its commonest kind of row, and a score for how well it reads. */
function attempt(
  name: string,
  lines: readonly string[],
  separator: Separator,
  options: ReadOptions,
): (Dialect & { score: number }) | undefined {
  const all = lines.map((line) => splitFields(line, separator));
  const notation = hexNotation(name, all, options) ?? decimalNotation(all, options);
  const kinds = new Map<string, number[]>();
  all.forEach((row, line) => {
    const kind = row.map((field) => (isNumber(field, notation) ? "n" : "-")).join("");
    if (kind.includes("n") && !kinds.get(kind)?.push(line)) kinds.set(kind, [line]);
  });
  const scored = [...kinds].map(([kind, members]) => ({
    separator,
    notation,
    firstLine: members[0],
    numeric: [...kind].map((letter) => letter === "n"),
    rows: members.map((line) => all[line]),
    score: members.length * (kind.includes("-") ? 0.6 : 1),
  }));
  return scored.sort((a, b) => b.score - a.score)[0];
}

/**
 * Whether lines such as "1,5" are one number each. They are pairs unless the user says otherwise,
 * or they show it: nobody writes a pair of integers as "0,05" or "-0,5".
 */
function hasDecimalCommas(
  source: ByteSource,
  lines: readonly string[],
  options: ReadOptions,
): boolean {
  const filled = lines.map((line) => line.trim()).filter(Boolean);
  const first = filled.findIndex((line) => /^[+-]?\d/.test(line));
  const rows = filled.slice(first);
  const pair = rows.find((row) => row.includes(","));
  const single = rows.every((row) => /^[+-]?\d+(,\d+)?(e[+-]?\d+)?$/i.test(row));
  if (!pair || !single || options.hex || options.columns?.length === 2) return false;
  if (options.decimal) return options.decimal === ",";
  if (rows.some((row) => /^-0,|^[+-]?(0|[1-9]\d*),0\d/.test(row))) return true;
  if (!/^"?\p{L}+"?$/u.test(filled[first - 1] ?? "")) return false;
  throw badFile(
    source,
    `under a single heading, ${excerpt(pair)} may be one number or two; set decimal to "," or "."`,
  );
}

/** Refuses a file whose only marks could as well group thousands. */
function checkMark(source: ByteSource, { rows, notation, numeric }: Dialect): void {
  if (!("decimal" in notation) || notation.decimal === ",") return;
  const fields = rows.flatMap((row) => row.filter((_, column) => numeric[column]));
  const doubtful = fields.find((field) => field.includes(","));
  if (doubtful && fields.every((field) => isNumber(field, { decimal: "," }))) {
    throw badFile(
      source,
      `${excerpt(doubtful)} may have a decimal comma or a thousands comma; set decimal to "," or "."`,
    );
  }
}

/** Works out separator and notation from the first lines; undefined if they hold no number. */
export function findDialect(
  source: ByteSource,
  head: readonly string[],
  options: ReadOptions,
): Dialect | undefined {
  const lines = head.map(cleanLine);
  if (hasDecimalCommas(source, lines, options)) {
    return attempt(source.name, lines, "", { ...options, hex: false, decimal: "," });
  }
  const swallowsCommas = ({ separator, numeric, rows }: Dialect): boolean =>
    separator !== "," &&
    numeric.length === 1 &&
    !options.decimal &&
    rows.some(([field]) => /^[^.]*,[^.]*$/.test(field));
  const [best] = SEPARATORS.filter(
    (separator) => /^ ?$/.test(separator) || lines.some((line) => line.includes(separator)),
  )
    .flatMap((separator) => attempt(source.name, lines, separator, options) ?? [])
    .filter((dialect) => !swallowsCommas(dialect))
    .sort((a, b) => b.score - a.score);
  if (best && options.decimal === undefined) checkMark(source, best);
  return best;
}
