import {
  emptyFrame,
  noiseFrame,
  range,
  seededRandom,
  type Frame,
  type NumberFormat,
} from "@fftsmith/core";
import { decodeSignal, frameSignal } from "@fftsmith/signal-io/bytes";
import type { SignalName } from "../messages.js";

/** Enough for a steady figure, and few enough to answer at once. */
const BUILT_IN_SAMPLES = 2 ** 13;
const MOST_FILE_SAMPLES = 2 ** 20;

export interface InputFormat {
  readonly frameLength: number;
  readonly inputWidth: number;
  readonly numberFormat?: NumberFormat;
}

export interface Input {
  readonly frames: Iterable<Frame> | AsyncIterable<Frame>;
  readonly notes: readonly string[];
}

/** Waves as amplitude and phase in turns at sample n of a frame. */
function waves(name: "tones" | "chirp", n: number, length: number): [number, number][] {
  if (name === "chirp") return [[0.7, (n * n) / (4 * length)]];
  const tone = (frequency: number): number => (Math.round(frequency * length) * n) / length;
  return [
    [0.7, tone(0.11)],
    [0.007, tone(0.23)],
    [0.00007, tone(0.37)],
  ];
}

function builtIn(
  name: SignalName,
  { frameLength, inputWidth, numberFormat = "fixed" }: InputFormat,
): Frame[] {
  const random = seededRandom(1);
  const width = numberFormat === "fixed" ? inputWidth : 24;
  return range(Math.ceil(BUILT_IN_SAMPLES / frameLength)).map(() => {
    if (name === "noise" || name === "loud") {
      return noiseFrame(random, frameLength, name === "loud" ? width : width - 1);
    }
    // Each frame starts at another phase, so that its rounding errors are new.
    const start = random.fraction();
    const frame = emptyFrame(frameLength);
    for (let n = 0; n < frameLength; n++) {
      const sample = (wave: (angle: number) => number): number => {
        const terms = waves(name, n, frameLength).map(
          ([size, turns]) => size * wave(2 * Math.PI * (start + turns)),
        );
        return Math.round(terms.reduce((sum, term) => sum + term) * 2 ** (width - 1)) + 0;
      };
      frame.re[n] = sample(Math.cos);
      frame.im[n] = sample(Math.sin);
    }
    return frame;
  });
}

/** A built-in signal or the user's files, as frames of a design's input. */
export async function openInput(
  signal: SignalName | readonly File[],
  format: InputFormat,
): Promise<Input> {
  if (typeof signal === "string") return { frames: builtIn(signal, format), notes: [] };
  const decoded = await decodeSignal(signal);
  const most = Math.ceil(MOST_FILE_SAMPLES / format.frameLength);
  const frames = await frameSignal(decoded, { ...format, frames: most });
  const extent = frames.samples < decoded.length ? `the first ${frames.samples}` : "all";
  const source = `${decoded.name}: ${decoded.format}, ${extent} of ${decoded.length} samples`;
  return { frames, notes: [source, ...frames.notes] };
}
