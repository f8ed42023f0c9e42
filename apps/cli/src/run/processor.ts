import { UsageError, type SignalProcessor } from "@fftsmith/core";
import { tableWriter } from "@fftsmith/signal-io";
import { readSignal } from "../signal.js";
import { figure, table } from "../terminal.js";
import { runFrames, writeSummaries, type RunFlags, type RunResult } from "./job.js";

/** The power in a row: its column "power", or else from its columns "re" and "im". */
function powerReader(columns: readonly string[]): ((row: readonly number[]) => number) | undefined {
  const [power, re, im] = ["power", "re", "im"].map((name) => columns.indexOf(name));
  if (power >= 0) return (row) => row[power];
  return re >= 0 && im >= 0 ? (row) => row[re] ** 2 + row[im] ** 2 : undefined;
}

/** Runs a block that is not a plain FFT. If its rows are bins, their power is averaged. */
export async function runProcessor(
  name: string,
  processor: SignalProcessor,
  path: string,
  flags: RunFlags,
): Promise<RunResult> {
  const { frameLength, inputWidth, columns } = processor;
  const binColumn = columns.indexOf("bin");
  const powerOf = binColumn >= 0 ? powerReader(columns) : undefined;
  if (flags.set) throw new UsageError(`--set is for FFTs; ${name} takes its settings as flags`);
  if (!powerOf && (flags.plot || flags.meanPower)) {
    throw new UsageError(
      `--plot and --mean-power need a spectrum, but ${name} gives ${columns.join(", ")}`,
    );
  }

  const input = await readSignal(path, flags, { frameLength, inputWidth });
  const step = processor.start();
  const totals = new Map<number, { sum: number; count: number }>();
  let rows = 0;
  const writer = flags.output ? await tableWriter(flags.output, columns) : undefined;
  await runFrames(input, writer, (frame) => {
    const answer = step(frame);
    rows += answer.length;
    if (!powerOf) return answer;
    for (const row of answer) {
      const { sum, count } = totals.get(row[binColumn]) ?? { sum: 0, count: 0 };
      totals.set(row[binColumn], { sum: sum + powerOf(row), count: count + 1 });
    }
    return answer;
  });

  const bins = [...totals].map(([bin, { sum, count }]) => ({ bin, power: sum / count }));
  bins.sort((a, b) => a.bin - b.bin);
  const peaks = bins.toSorted((a, b) => b.power - a.power).slice(0, flags.peaks);
  const point = ({ bin, power }: (typeof bins)[number]) => ({ x: bin, y: 10 * Math.log10(power) });
  await writeSummaries(
    flags,
    input,
    name,
    bins.map(({ bin, power }) => [bin, power]),
    {
      xLabel: "Bin",
      yLabel: "Mean power (dB over one output LSB)",
      line: bins.map(point),
      marks: peaks.map((peak) => ({ ...point(peak), label: `bin ${peak.bin}` })),
    },
  );

  const peakRows = peaks.map(({ bin, power }) => [bin, figure(power, 6)]);
  return {
    input,
    fields: { frames: input.framing.frames, columns, rows, peaks },
    lines: [
      ...table([
        ["Frames", input.framing.frames],
        ["Rows", `${rows} of ${columns.join(", ")}`],
      ]),
      ...(peaks.length ? ["", ...table([["Peak bin", "Mean power"], ...peakRows])] : []),
    ],
  };
}
