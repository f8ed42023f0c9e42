import { widthFor, type Frame } from "@fftsmith/core";
import { badFile, excerpt, type ByteSource, type ReadOptions, type Signal } from "../signal.js";
import { findColumns, findHeadings } from "./columns.js";
import { findDialect, type Dialect } from "./dialect.js";
import { cleanLine, hexDigits, isComplex, parseComplex, parseReal, splitFields } from "./fields.js";
import { lineBatches } from "./lines.js";

const HEAD_LINES = 2000;
/** A lone line with more fields than this is a row of samples, not one sample's columns. */
const MAX_LONE_FIELDS = 3;

const LIKE_A_SAMPLE = /^[(+-]?(\.?\d[^ ]*|nan|inf|n\/?a|null|none)$|^#/i;

async function readHead(source: ByteSource): Promise<string[]> {
  let head: string[] = [];
  for await (const lines of lineBatches(source)) {
    head = head.concat(lines);
    if (head.length >= HEAD_LINES) break;
  }
  return head.slice(0, HEAD_LINES);
}

/** A line above the first good row that looks like a row is a bad sample, not a header. */
function firstSampleLine(
  head: readonly string[],
  { firstLine, separator, numeric }: Dialect,
): number {
  let first = firstLine;
  for (let line = firstLine - 1; line >= 0; line--) {
    const fields = splitFields(cleanLine(head[line]), separator);
    if (head[line] === '""') return line;
    if (fields.length === 0) continue;
    const like = fields.map((field) => LIKE_A_SAMPLE.test(field));
    // pandas heads unnamed columns with a blank and their numbers.
    if (fields.every((field, column) => field === (column ? `${column - 1}` : ""))) break;
    const sameShape = fields.length === numeric.length;
    if (!(sameShape ? like.includes(true) : !like.includes(false))) break;
    first = line;
  }
  return first;
}

/** A table of real numbers, pairs or complex numbers. It is checked from end to end on opening. */
export async function textSignal(source: ByteSource, options: ReadOptions): Promise<Signal> {
  const head = await readHead(source);
  const dialect = findDialect(source, head, options);
  if (!dialect) {
    const line = head.findLastIndex((text) => cleanLine(text).trim() !== "");
    const seen = line < 0 ? "" : `; line ${line + 1} is ${excerpt(head[line])}`;
    throw badFile(source, `the file has no samples${seen}`);
  }
  const { separator, notation, numeric, rows } = dialect;
  const firstLine = firstSampleLine(head, dialect);
  const headings = findHeadings(head, dialect);
  const oneRow =
    rows.length === 1 && numeric.length > MAX_LONE_FIELDS && !headings && !options.columns;
  const { picked, channels, notes } = oneRow
    ? findColumns(source, { ...dialect, numeric: [true] }, undefined, { channel: options.channel })
    : findColumns(source, dialect, headings, options);
  const seen = { complex: picked.length === 2, fractional: false };

  function fail(line: number, column: number, field: string | undefined): never {
    const where = `line ${line}, column ${column + 1}`;
    if (!field) throw badFile(source, `${where} is empty`);
    const wanted =
      "hexBits" in notation ? `a ${notation.hexBits}-bit hexadecimal word` : "a finite number";
    const hint = "decimal" in notation && hexDigits(field) ? "; for hexadecimal, set hex" : "";
    throw badFile(source, `${where}: ${excerpt(field)} is not ${wanted}${hint}`);
  }

  function addSample(
    re: number[],
    im: number[],
    fields: string[],
    columns: readonly number[],
    line: number,
  ): void {
    const parts = [0, 0];
    columns.forEach((column, part) => {
      const field = fields[column] ?? "";
      parts[part] = parseReal(field, notation);
      if (columns.length === 1 && Number.isNaN(parts[0])) {
        [parts[0], parts[1]] = parseComplex(field, notation);
        seen.complex ||= isComplex(field);
      }
      if (!Number.isFinite(parts[0]) || !Number.isFinite(parts[1])) fail(line, column, field);
      seen.fractional ||=
        "decimal" in notation &&
        (field.includes(notation.decimal) || !parts.every(Number.isInteger));
    });
    re.push(parts[0]);
    im.push(parts[1]);
  }

  async function* chunks(start = 0, end = Infinity): AsyncIterable<Frame> {
    let [line, passed] = [0, 0];
    for await (const lines of lineBatches(source)) {
      const [re, im]: number[][] = [[], []];
      for (const text of lines) {
        if (line++ < firstLine) continue;
        const fields = splitFields(cleanLine(text), separator);
        // A lone pair of quotes is how CSV spells an empty cell in a table of one column.
        if (fields.length === 0 && text !== '""') continue;
        if (oneRow && line === firstLine + 1) {
          fields.forEach((_, column) => addSample(re, im, fields, [column], line));
          continue;
        }
        // An unused column may be left empty, but a field too many shifts the meaning of the rest.
        if (oneRow || fields.length > Math.max(numeric.length, headings?.length ?? 0)) {
          const others = `line ${dialect!.firstLine + 1} has ${numeric.length}`;
          throw badFile(
            source,
            `line ${line} has ${fields.length} fields, but ${others}: ${excerpt(text)}`,
          );
        }
        addSample(re, im, fields, picked, line);
      }
      const wanted = (values: number[]): Float64Array =>
        Float64Array.from(values.slice(Math.max(0, start - passed), end - passed));
      if (passed + re.length > start && re.length > 0) yield { re: wanted(re), im: wanted(im) };
      passed += re.length;
      if (passed >= end) return;
    }
  }

  let [length, bound] = [0, 0];
  for await (const { re, im } of chunks()) {
    length += re.length;
    for (const part of [re, im]) for (const x of part) bound = Math.max(bound, x, -x - 1);
  }
  const skipped = head.slice(0, firstLine).filter((text) => cleanLine(text).trim() !== "");
  const spelling =
    "hexBits" in notation
      ? `${notation.hexBits}-bit hexadecimal`
      : notation.decimal === ","
        ? "decimal comma"
        : "decimal";
  return {
    name: source.name,
    format: `text, ${spelling}`,
    length,
    complex: seen.complex,
    channels,
    integerWidth: seen.fractional ? undefined : widthFor(bound),
    notes: [
      ...(skipped.length ? [`skipped the header, which ends ${excerpt(skipped.at(-1)!)}`] : []),
      ...notes,
    ],
    chunks,
  };
}
