import { MeanSpectrum, accuracyMeter } from "@fftsmith/analysis";
import { isFftBlock, type Block, type FftBlock, type SignalProcessor } from "@fftsmith/core";
import type { Response, SignalName } from "../messages.js";
import { openInput } from "./signals.js";

type Signal = SignalName | readonly File[];

function digits(value: number): string {
  return String(Number(value.toPrecision(3)));
}

async function fftResponse(fft: FftBlock, signal: Signal): Promise<Response> {
  const shape = fft.shape();
  const { inputWidth, numberFormat } = fft;
  const input = await openInput(signal, {
    frameLength: shape.inputLength,
    inputWidth,
    numberFormat,
  });
  const meter = accuracyMeter(fft);
  const spectrum = new MeanSpectrum(shape);
  for await (const frame of input.frames) spectrum.add(meter.add(frame));

  const { sqnrDb, worstError, overflows, perBin } = meter.result();
  const unit = numberFormat === "fixed" ? "LSB" : "of the peak";
  const bins = spectrum.bins(false);
  const line = bins.map(({ bin, magnitude }) => ({
    x: bin,
    y: 20 * Math.log10(magnitude / shape.size),
  }));
  const peak = line.reduce((a, b) => (b.y > a.y ? b : a));
  return {
    figures: {
      SQNR: sqnrDb === Infinity ? "exact" : `${sqnrDb.toFixed(1)} dB`,
      "Worst error": `${digits(worstError)} ${unit}`,
      Overflows: String(overflows),
      Output: `${fft.outputWidth} bits`,
      Rate: `a frame in ${fft.frameCycles} clocks`,
    },
    plots: [
      {
        title: "Spectrum",
        xLabel: "Bin",
        yLabel: "Amplitude (dB over an input LSB)",
        line,
        marks: [{ ...peak, label: `bin ${peak.x}` }],
      },
      {
        title: "Error against the exact transform",
        xLabel: "Bin",
        yLabel: `Worst error (${unit})`,
        line: bins.map(({ bin }) => ({ x: bin, y: perBin.worstError[bin] })),
        marks: [],
      },
    ],
    notes: input.notes,
  };
}

/** A system's last answer, if that is a power for each bin. */
async function processorResponse(
  processor: SignalProcessor,
  signal: Signal,
): Promise<Pick<Response, "plots" | "notes">> {
  const [bin, power] = ["bin", "power"].map((name) => processor.columns.indexOf(name));
  if (bin < 0 || power < 0) return { plots: [], notes: [] };
  const input = await openInput(signal, processor);
  const step = processor.start();
  const levels = new Map<number, number>();
  for await (const frame of input.frames) {
    for (const row of step(frame)) levels.set(row[bin], 10 * Math.log10(row[power]));
  }
  const line = [...levels].map(([x, y]) => ({ x, y })).sort((a, b) => a.x - b.x);
  const plot = {
    title: "Spectrum",
    xLabel: "Bin",
    yLabel: "Power (dB over an LSB)",
    line,
    marks: [],
  };
  return { plots: line.length ? [plot] : [], notes: input.notes };
}

/** Runs `signal` through a block that takes signals; any other block runs its own checks. */
export async function respond(block: Block, signal: Signal): Promise<Response> {
  if (isFftBlock(block)) return fftResponse(block, signal);
  const figures = Object.fromEntries(
    (block.checks?.(1) ?? []).map(({ name, measured, unit }) => [
      name,
      `${digits(measured)} ${unit}`,
    ]),
  );
  if (block.processor) return { figures, ...(await processorResponse(block.processor, signal)) };
  return {
    figures,
    plots: [],
    notes: ["This block takes no signal; the figures are from its own checks."],
  };
}
