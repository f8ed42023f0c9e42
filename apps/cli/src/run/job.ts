import { basename } from "node:path";
import type { Frame, Settings } from "@fftsmith/core";
import { plotSvg, tableWriter, type Writer, type Plot } from "@fftsmith/signal-io";
import { writeWhole } from "../outputs.js";
import type { SignalFlags, SignalInput } from "../signal.js";
import { count, progress } from "../terminal.js";

export interface RunFlags extends SignalFlags {
  readonly output?: string;
  readonly plot?: string;
  readonly meanPower?: string;
  readonly peaks: number;
  readonly set?: Settings;
  readonly json?: boolean;
}

/** What a run found: fields for the JSON result, and the same as lines of text. */
export interface RunResult {
  readonly input: SignalInput;
  readonly fields: Readonly<Record<string, unknown>>;
  readonly lines: readonly string[];
}

/** Hands each frame to `model`, and its answer to `writer`, which keeps nothing if a frame fails. */
export async function runFrames<T>(
  input: SignalInput,
  writer: Writer<T> | undefined,
  model: (frame: Frame) => T,
): Promise<void> {
  const show = progress("Running the model");
  let done = 0;
  try {
    for await (const frame of input.frames()) {
      const answer = model(frame);
      await writer?.write(answer);
      show(++done, input.framing.frames);
    }
    await writer?.finish();
  } finally {
    await writer?.abort();
  }
}

/** Writes the files that `--mean-power` and `--plot` name. */
export async function writeSummaries(
  flags: RunFlags,
  { signal, framing }: SignalInput,
  top: string,
  power: readonly (readonly [bin: number, power: number])[],
  plot: Omit<Plot, "title">,
): Promise<void> {
  if (flags.meanPower) {
    const writer = await tableWriter(flags.meanPower, ["bin", "power"]);
    await writer.write(power);
    await writer.finish();
  }
  const title = `${basename(signal.name)} through ${top}, ${count(framing.frames, "frame")}`;
  if (flags.plot) writeWhole(flags.plot, plotSvg({ ...plot, title }));
}

/** The unit that suits frequencies up to half of `sampleRate`, and how many of it that rate is. */
export function frequencyUnit(sampleRate?: number): { unit: string; rate: number } {
  if (!sampleRate) return { unit: "cycles/sample", rate: 1 };
  const power = Math.max(0, Math.min(3, Math.floor(Math.log10(sampleRate / 4) / 3)));
  return { unit: ["Hz", "kHz", "MHz", "GHz"][power], rate: sampleRate / 1000 ** power };
}
