/** " " stands for any run of blanks, and "" for none: the line is one field. */
export const SEPARATORS = ["\t", ";", ",", "|", " ", ""] as const;
export type Separator = (typeof SEPARATORS)[number];

/** How numbers are spelled: with a decimal mark, or as hexadecimal words of so many bits. */
export type Notation = { readonly decimal: "." | "," } | { readonly hexBits: number };

const COMMENT = /\/\/|[#%](?=\s|$)|(?<=^|\s)[#%]|^\s*(?:--\s|```|;\s*\p{L}|\/\*.*\*\/\s*$)/u;
const NEEDS_CLEANING = /[^\d\t ,.eE+-]/;
const DECIMAL = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;
const REAL = String.raw`[\d.,]+(?:e[+-]?\d+)?`;
const COMPLEX = new RegExp(
  String.raw`^(?:([+-]?${REAL})\s*(?=[+-]))?([+-]?)\s*(${REAL})\s*\*?(?:[ij]|im)$`,
  "i",
);

/** A line without its comment, brackets and typographic characters. */
export function cleanLine(line: string): string {
  if (!NEEDS_CLEANING.test(line)) return line;
  const comment = line.search(COMMENT);
  // A spreadsheet's error value, such as #N/A, is a bad sample and no comment.
  const keep = comment < 0 || /^#[A-Z/0]+[!?A](?:\W|$)/.test(line.slice(comment));
  return (keep ? line : line.slice(0, comment))
    .normalize("NFKC")
    .replace(/[\u2212\u2013]/g, "-")
    .replace(/[\p{Cf}[\]{}]/gu, "")
    .replace(/^\s*\(([^()]*,[^()]*)\)(?=,?\s*$)/, "$1")
    .replace("\x1a", "");
}

/** The text of a line that is only a comment: column names are often written so. */
export function commentText(line: string): string {
  return line.replace(/^\s*(?:[#%;]+|\/\/|--)/, "");
}

function splitQuoted(line: string, separator: string): string[] {
  const fields = [""];
  let quoted = false;
  for (const character of line) {
    if (character === '"') quoted = !quoted;
    else if (character === separator && !quoted) fields.push("");
    else fields[fields.length - 1] += character;
  }
  return fields;
}

/** The fields of a clean line, trimmed and unquoted, without the empty ones at the end. */
export function splitFields(line: string, separator: Separator): string[] {
  const text = separator === " " ? line.trim().replace(/\s+/g, " ") : line;
  const plain = separator !== "" && !text.includes('"');
  const fields = plain ? text.split(separator) : splitQuoted(text, separator);
  for (let at = 0; at < fields.length; at++) fields[at] = fields[at].trim();
  while (fields.at(-1) === "") fields.pop();
  return fields;
}

/** The digits of a hexadecimal word, with or without a C or Verilog prefix. */
export function hexDigits(field: string): string | undefined {
  return /^(?:-?0x|\d*'s?h)?([\da-f]+)$/i.exec(field.replaceAll("_", ""))?.[1];
}

function parseHex(field: string, bits: number): number {
  const digits = hexDigits(field);
  if (digits === undefined) return NaN;
  const word = BigInt(`0x${digits}`);
  if (field[0] === "-") return Number(-word);
  const value = BigInt.asIntN(bits, word);
  // Bits above the width may be clear or copies of the sign; any others would be lost.
  const fits = word >> BigInt(bits) === 0n || BigInt.asIntN(4 * digits.length, word) === value;
  return fits ? Number(value) : NaN;
}

function parseDecimal(field: string, decimal: "." | ","): number {
  if (decimal === "." && DECIMAL.test(field)) return Number(field);
  const grouped =
    decimal === "."
      ? /^[+-]?[1-9]\d{0,2}([,' ]\d{3})+(?=\.|$)/
      : /^[+-]?[1-9]\d{0,2}([.' ]\d{3})+(?=,|$)/;
  const whole = field
    .replace(/^'|^=/, "")
    .replace(grouped, (digits) => digits.replace(/[,.' ]/g, ""));
  if (decimal === "," && whole.includes(".")) return NaN;
  const text = whole.replace(decimal, ".").replace(/(?<=\.\d*)d(?=[+-]\d)/i, "e");
  return DECIMAL.test(text) ? Number(text) : NaN;
}

/** A real number, or NaN if the field is not one. */
export function parseReal(field: string, notation: Notation): number {
  return "hexBits" in notation
    ? parseHex(field, notation.hexBits)
    : parseDecimal(field, notation.decimal);
}

function matchComplex(field: string): RegExpExecArray | null {
  return COMPLEX.exec(field.replace(/^\(|\)$/g, "").replace("+-", "-"));
}

/** A complex number as Python, MATLAB or Julia prints it; a part is NaN if the field is not one. */
export function parseComplex(field: string, notation: Notation): [number, number] {
  const match = matchComplex(field);
  if (!match) return [parseReal(field, notation), 0];
  return [match[1] ? parseReal(match[1], notation) : 0, parseReal(match[2] + match[3], notation)];
}

export function isComplex(field: string): boolean {
  return matchComplex(field) !== null;
}

export function isNumber(field: string, notation: Notation): boolean {
  return !parseComplex(field, notation).some(Number.isNaN);
}
