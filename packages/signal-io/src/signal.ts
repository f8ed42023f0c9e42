import { UsageError, type Frame } from "@fftsmith/core";

/** Bytes that can be read in any order, so that a long file is never all in memory. */
export interface ByteSource {
  /** For messages, and for the extension. */
  readonly name: string;
  readonly size: number;
  /** Fewer than `length` bytes come back only at the end. */
  read(offset: number, length: number): Promise<Uint8Array>;
  /** The hash in hexadecimal, where the platform can compute it. */
  sha512?(): Promise<string>;
}

export interface ReadOptions {
  /** "wav", "npy", "sigmf", "text" or a raw type such as "cs16"; by default from the file. */
  readonly format?: string;
  /** Counted from 0, the default. "iq" takes two real channels as one complex signal. */
  readonly channel?: number | "iq";
  /** Text: the real column and, if any, the imaginary one, by heading or counted from 1. */
  readonly columns?: readonly (string | number)[];
  /** Text: whether words are two's-complement hexadecimal, or their width in bits if they are. */
  readonly hex?: boolean | number;
  /** Text: the decimal mark, where the file leaves it in doubt. */
  readonly decimal?: "." | ",";
  /** In hertz; overrides the file's. */
  readonly sampleRate?: number;
}

/** One channel of a file. Values are as stored, less the zero level of an unsigned format. */
export interface Signal {
  readonly name: string;
  /** Such as "WAV, 24-bit PCM". */
  readonly format: string;
  /** In samples; at least 1. */
  readonly length: number;
  readonly complex: boolean;
  readonly channels: number;
  readonly sampleRate?: number;
  /** Present if the values are stored as integers: the signed width that holds them all. */
  readonly integerWidth?: number;
  /** What was assumed or skipped, as sentences for the user. */
  readonly notes: readonly string[];
  /** Samples from `start` up to `end`, in pieces of any length. */
  chunks(start?: number, end?: number): AsyncIterable<Frame>;
}

export function badFile(source: { readonly name: string }, cause: string): UsageError {
  return new UsageError(`${source.name}: ${cause}`);
}

/** Text from a file as a message may show it: short, and with no control characters. */
export function excerpt(text: string): string {
  const short = text.length > 40 ? `${text.slice(0, 40)}...` : text;
  return JSON.stringify(short).replace(/\p{C}/gu, "?");
}

export function ascii(bytes: Uint8Array, start: number, end: number): string {
  return String.fromCharCode(...bytes.subarray(start, end));
}

/** Exactly `length` bytes; `what` names them if the file ends first. */
export async function readView(
  source: ByteSource,
  offset: number,
  length: number,
  what: string,
): Promise<DataView> {
  const bytes = await source.read(offset, length);
  if (bytes.length < length) throw badFile(source, `the file is cut short in ${what}`);
  return new DataView(bytes.buffer, bytes.byteOffset, length);
}

/** Some ranges of a source, joined. */
export function spliced(
  source: ByteSource,
  name: string,
  ranges: readonly (readonly [start: number, end: number])[],
): ByteSource {
  const size = ranges.reduce((sum, [start, end]) => sum + end - start, 0);
  return {
    name,
    size,
    async read(offset, length) {
      const bytes = new Uint8Array(Math.max(0, Math.min(length, size - offset)));
      let passed = 0;
      for (const [start, end] of ranges) {
        const from = Math.max(offset, passed);
        const to = Math.min(offset + bytes.length, passed + end - start);
        if (from < to)
          bytes.set(await source.read(start + from - passed, to - from), from - offset);
        passed += end - start;
      }
      return bytes;
    },
  };
}

/** The channels that hold the real part and, for "iq", the imaginary part; with a note if one is left. */
export function pickChannels(
  source: { readonly name: string },
  channels: number,
  complex: boolean,
  channel: ReadOptions["channel"],
): { picked: number[]; notes: string[] } {
  if (channel === "iq") {
    if (channels >= 2 && !complex) return { picked: [0, 1], notes: [] };
    const has = `${channels} ${complex ? "complex" : "real"}`;
    throw badFile(source, `channel iq needs two real channels, but the file has ${has}`);
  }
  if (channel === undefined) {
    return { picked: [0], notes: channels > 1 ? [`reading channel 0 of ${channels}`] : [] };
  }
  if (Number.isInteger(channel) && channel >= 0 && channel < channels) {
    return { picked: [channel], notes: [] };
  }
  const valid = channels === 1 ? "0, the only one" : `from 0 to ${channels - 1}`;
  throw badFile(source, `channel must be ${valid}, got ${channel}`);
}
