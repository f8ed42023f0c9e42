import { packed, resize, type ModuleBuilder, type Rounding } from "@fftsmith/core";
import { delayLine, rounder, saturator } from "@fftsmith/rtl-lib";

/** The signals of one lane at one point of the pipeline. */
export interface Word {
  readonly re: string;
  readonly im: string;
  readonly width: number;
  /** Present once the sample may have saturated. */
  readonly flag?: string;
}

const PARTS = ["re", "im"] as const;

/** Declares the wires of a word. */
export function declareWord(m: ModuleBuilder, name: string, width: number, flagged = false): Word {
  const word = { re: m.wire(`${name}_re`, width), im: m.wire(`${name}_im`, width), width };
  return flagged ? { ...word, flag: m.wire(`${name}_overflow`) } : word;
}

export function wordBits({ width, flag }: Word): number {
  return 2 * width + (flag ? 1 : 0);
}

/** Words as one expression, the first lowest. */
export function packWords(...words: readonly Word[]): string {
  return packed(words.flatMap(({ re, im, flag }) => (flag ? [re, im, flag] : [re, im])));
}

export function delayWord(m: ModuleBuilder, name: string, word: Word, cycles: number): Word {
  if (cycles === 0) return word;
  const late = declareWord(m, name, word.width, word.flag !== undefined);
  const ports = { clk: "clk", ce: "ce", x: packWords(word), y: packWords(late) };
  m.instance(delayLine(wordBits(word), cycles), `${name}_line`, ports);
  return late;
}

/** The same value in `width` bits, which must hold it. */
export function resizeWord(m: ModuleBuilder, name: string, word: Word, width: number): Word {
  if (width === word.width) return word;
  if (width < word.width) m.unused(word.re, word.im);
  const [re, im] = PARTS.map((part) =>
    m.wire(`${name}_${part}`, width, { value: resize(word[part], word.width, width) }),
  );
  return { ...word, re, im, width };
}

/** The word divided by `2^shift`, with no register. */
export function roundWord(
  m: ModuleBuilder,
  name: string,
  word: Word,
  { width, shift, rounding }: { width: number; shift: number; rounding: Rounding },
): Word {
  if (shift === 0) return resizeWord(m, name, word, width);
  const rounded = declareWord(m, name, width);
  for (const part of PARTS) {
    const ports = { x: word[part], y: rounded[part] };
    m.instance(rounder(word.width, width, shift, rounding), `${name}_round_${part}`, ports);
  }
  return { ...rounded, flag: word.flag };
}

/** The word clamped to `width` bits and flagged, with no register. */
export function saturateWord(m: ModuleBuilder, name: string, word: Word, width: number): Word {
  const clamped = declareWord(m, name, width);
  const flags = PARTS.map((part) => {
    const overflow = m.wire(`${name}_${part}_overflow`);
    const ports = { x: word[part], y: clamped[part], overflow };
    m.instance(saturator(word.width, width), `${name}_clamp_${part}`, ports);
    return overflow;
  });
  const value = [...flags, ...(word.flag ? [word.flag] : [])].join(" || ");
  return { ...clamped, flag: m.wire(`${name}_overflow`, 1, { value }) };
}
