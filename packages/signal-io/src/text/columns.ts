import { range } from "@fftsmith/core";
import { badFile, excerpt, pickChannels, type ByteSource, type ReadOptions } from "../signal.js";
import type { Dialect } from "./dialect.js";
import { cleanLine, commentText, isComplex, parseReal, splitFields } from "./fields.js";

/** The columns to read, counted from 0: one of real or complex numbers, or re and im. */
export interface Columns {
  readonly picked: readonly number[];
  readonly channels: number;
  readonly notes: readonly string[];
}

const REAL = [/(^| )(re|real|in ?phase)( |$)/, /(^| )i( |$)/];
const IMAGINARY = [/(^| )(im|imag|imaginary|quadrature)( |$)/, /(^| )q( |$)/];
const INDEX =
  /^(|[ntk]|no|sc|id|idx|index|frame|bin|seconds?|sec|(time|date|unnamed|sample (no|n|index|in))\w*( .*)?)$/;
const CHANNEL = /^(l|r|left|right|ch(an(nel)?)? ?\w)( |$)/;
const TIMESTAMP = /^\d+[-/.:]\d+[-/.:]\d|^\d+:\d\d/;

/** A heading as lower-case words, without its unit. */
function words(heading: string): string {
  return heading
    .replace(/\(.*/, "")
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, " ")
    .trim();
}

/** The nearest line above the samples, comment or not, with a field for each column. */
export function findHeadings(head: readonly string[], dialect: Dialect): string[] | undefined {
  const count = dialect.numeric.length;
  const lines = head
    .slice(0, dialect.firstLine)
    .map((line) => splitFields(cleanLine(commentText(line)), dialect.separator));
  const fitting = lines.filter(
    (fields) => fields.length === count && /\p{L}|^,0/u.test(fields.join()),
  );
  const namesParts = (fields: string[]): boolean =>
    fields.some((field) => IMAGINARY.some((name) => name.test(words(field))));
  // A header wider than its rows still counts if it promises an imaginary part, or all the values.
  const last = lines.at(-1) ?? [];
  const promises = namesParts(last) || (count === 1 && INDEX.test(words(last[0] ?? "")));
  const isComment = /^\s*[#%/]/.test(head[dialect.firstLine - 1] ?? "");
  if (last.length > count && dialect.separator !== " " && !isComment && promises) return last;
  return fitting.findLast(namesParts) ?? fitting.at(-1);
}

/** Whether a column counts up in even steps, as an index or a time does. */
function countsUp({ rows, notation }: Dialect, column: number): boolean {
  const values = rows.map((row) => parseReal(row[column], notation));
  const step = (values[values.length - 1] - values[0]) / (values.length - 1);
  return step > 0 && values.every((value, n) => Math.abs(value - values[0] - n * step) < step / 4);
}

function askedColumns(
  source: ByteSource,
  asked: readonly (string | number)[],
  count: number,
  headings: string[],
): number[] {
  if (asked.length < 1 || asked.length > 2) {
    throw badFile(
      source,
      `columns must name one column, or two for re and im, got ${asked.length}`,
    );
  }
  return asked.map((name) => {
    const byHeading = headings.findIndex(
      (heading) => heading.toLowerCase() === String(name).toLowerCase(),
    );
    const column = typeof name === "string" && byHeading >= 0 ? byHeading : Number(name) - 1;
    if (range(count).includes(column)) return column;
    const valid = [`1 to ${count}`, ...headings.map(excerpt)].join(", ");
    throw badFile(source, `columns must be among ${valid}, got ${excerpt(String(name))}`);
  });
}

/** Picks the columns that hold the signal, by heading where there are headings. */
export function findColumns(
  source: ByteSource,
  dialect: Dialect,
  headings: string[] | undefined,
  options: ReadOptions,
): Columns {
  const { numeric, rows } = dialect;
  if (options.columns) {
    return {
      picked: askedColumns(source, options.columns, numeric.length, headings ?? []),
      channels: 1,
      notes: [],
    };
  }
  const all = range(numeric.length);
  const names = headings?.map(words);
  const label = (column: number): string =>
    `${column + 1}${headings ? ` (${excerpt(headings[column])})` : ""}`;
  const pair = (picked: number[], say: boolean): Columns => {
    pickChannels(source, 1, true, options.channel);
    const notes = say ? [`reading columns ${picked.map(label).join(" and ")} as re and im`] : [];
    return { picked, channels: 1, notes };
  };

  for (const [level, real] of REAL.entries()) {
    const picked = [real, IMAGINARY[level]].map(
      (name) => names?.findIndex((text) => name.test(text)) ?? -1,
    );
    if (!picked.includes(-1) && picked[0] !== picked[1]) return pair(picked, all.length > 2);
  }

  // With no heading to explain it, a column of words is more likely a fault than a label.
  const suspect = (column: number): boolean => !names && !TIMESTAMP.test(rows[0][column]);
  let values = all.filter((column) => numeric[column] || suspect(column));
  const complex = rows.some((row) => row.some(isComplex));
  const measured = values.filter((column) => !names || !INDEX.test(names[column]));
  if (measured.length > 0) values = measured;
  else if (values.length === 1 && names?.[values[0]] && countsUp(dialect, values[0])) {
    const only = `column ${label(values[0])} alone has numbers, and it counts up as an index does`;
    throw badFile(source, `${only}; set columns to ${values[0] + 1} if it is the signal`);
  }
  const spare = values.length > (complex || /^(sample|x)\b/.test(names?.[values[0]] ?? "") ? 1 : 2);
  if (spare && countsUp(dialect, values[0])) values = values.slice(1);

  const separate =
    complex || options.channel !== undefined || CHANNEL.test(names?.[values[0]] ?? "");
  if (values.length === 2 && !separate) {
    return pair(values, all.length > 2 || !!names || countsUp(dialect, values[0]));
  }
  const picked = pickChannels(source, values.length, complex, options.channel).picked.map(
    (at) => values[at],
  );
  const notes =
    all.length > 1 ? [`reading column ${picked.map(label).join(" and ")} of ${all.length}`] : [];
  return { picked, channels: values.length, notes };
}
