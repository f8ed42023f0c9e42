import { UsageError, type Frame } from "@fftsmith/core";
import {
  frameSignal,
  openSignal,
  SIGNAL_FORMATS,
  type Framing,
  type FramingOptions,
  type Signal,
} from "@fftsmith/signal-io";
import { Option, type Command } from "commander";
import { atLeast, positive } from "./flags.js";
import { tell } from "./terminal.js";

/** The flags that say how to read a signal file. */
export interface SignalFlags {
  readonly start?: number;
  readonly frames?: number;
  readonly channel?: number | "iq";
  readonly scale?: number;
  readonly swapHalves?: boolean;
  readonly signalFormat?: string;
  readonly sampleRate?: number;
  readonly columns?: string;
  readonly hex?: boolean;
  readonly hexWidth?: number;
  readonly decimal?: "." | ",";
}

const HEADING = "Reading the signal:";
export const SIGNAL_SUMMARY = "WAV, raw I/Q (.cu8, .cs8, .cs16, .cf32), SigMF, .npy, CSV or text";

export function addSignalFlags(command: Command): Command {
  const channel = (text: string): number | "iq" => (text === "iq" ? text : atLeast(0)(text));
  const formats = `${SIGNAL_FORMATS.join(", ")} or a SigMF data type; by default from the file`;
  const flags = [
    new Option("--start <sample>", "the first sample to take, from 0").argParser(atLeast(0)),
    new Option("--frames <count>", "take at most this many frames").argParser(atLeast(1)),
    new Option("--channel <index>", 'from 0, the default; "iq" joins two real channels').argParser(
      channel,
    ),
    new Option(
      "--scale <factor>",
      "multiplies each sample; by default 1 for integers that fit, else the power of two that fills the input",
    ).argParser(positive),
    new Option("--swap-halves", "swap the halves of each input frame, for data centred on bin 0"),
    new Option("--signal-format <format>", formats),
    new Option("--sample-rate <hertz>", "for frequencies, where the file has none").argParser(
      positive,
    ),
    new Option("--columns <re[,im]>", "text: the columns to read, by heading or counted from 1"),
    new Option("--hex", "text: words are two's-complement hexadecimal"),
    new Option("--no-hex", "text: words are decimal").hideHelp(),
    new Option("--hex-width <bits>", "text: the width of those words").argParser(atLeast(2)),
    new Option("--decimal <mark>", "text: the decimal mark, where in doubt").choices([".", ","]),
  ];
  for (const flag of flags) command.addOption(flag.helpGroup(HEADING));
  return command;
}

/** For a command that got no signal: refuses the flags that would read one, but for `allowed`. */
export function refuseSignalFlags(command: Command, allowed: readonly string[] = []): void {
  for (const option of command.options.filter((flag) => flag.helpGroupHeading === HEADING)) {
    const name = option.attributeName();
    if (command.getOptionValueSource(name) !== "cli" || allowed.includes(name)) continue;
    throw new UsageError(`${option.long} needs a signal file`);
  }
}

/** A signal file, cut into a design's input frames. */
export interface SignalInput {
  readonly signal: Signal;
  readonly framing: Framing;
  frames(): AsyncGenerator<Frame>;
}

function swapHalves(values: Float64Array): Float64Array {
  const half = values.length >> 1;
  return values.map((_, n) => values[(n + half) % values.length]);
}

/** Opens a signal, and tells the user what it holds and how it is scaled. */
export async function readSignal(
  path: string,
  flags: SignalFlags,
  input: Pick<FramingOptions, "frameLength" | "inputWidth" | "numberFormat">,
): Promise<SignalInput> {
  const { start, frames, channel, scale, sampleRate, decimal } = flags;
  const signal = await openSignal(path, {
    format: flags.signalFormat,
    columns: flags.columns
      ?.split(",")
      .map((column) => (/^\d+$/.test(column) ? Number(column) : column)),
    hex: flags.hexWidth ?? flags.hex,
    ...{ channel, sampleRate, decimal },
  }).catch((error: Error) => {
    // Here --format is a design's number format.
    if (!/^format must|give its format/.test(error.message)) throw error;
    throw new UsageError(`${error.message} (with --signal-format)`);
  });
  const framing = await frameSignal(signal, { ...input, start, frames, scale });
  const rate = signal.sampleRate ? ` at ${signal.sampleRate} Hz` : "";
  tell(
    `${path}: ${signal.format}; ${signal.length} ${signal.complex ? "complex" : "real"} samples${rate}`,
  );
  for (const note of framing.notes) tell(`  ${note}`);
  return {
    signal,
    framing,
    async *frames() {
      for await (const { re, im } of framing) {
        yield flags.swapHalves ? { re: swapHalves(re), im: swapHalves(im) } : { re, im };
      }
    },
  };
}

/** The fields of a JSON result that say what was read. */
export function describeSignal({ signal, framing }: SignalInput): Record<string, unknown> {
  const { name: file, format, complex, sampleRate } = signal;
  const { samples, padding, scale, clipped } = framing;
  return { file, format, complex, sampleRate, samples, padding, scale, clipped };
}
