import { accuracyMeter, MeanSpectrum } from "@fftsmith/analysis";
import type { FftBlock } from "@fftsmith/core";
import { spectrumWriter } from "@fftsmith/signal-io";
import { accuracyFields, accuracyRows } from "../describe.js";
import { readSignal } from "../signal.js";
import { figure, table } from "../terminal.js";
import { frequencyUnit, runFrames, writeSummaries, type RunFlags, type RunResult } from "./job.js";

function largestPart(values: Float64Array): number {
  let largest = 0;
  for (let n = 0; n < values.length; n++) largest = Math.max(largest, Math.abs(values[n]));
  return largest;
}

/** Runs an FFT's model on a signal, measuring its accuracy and its mean spectrum as it goes. */
export async function runFft(fft: FftBlock, path: string, flags: RunFlags): Promise<RunResult> {
  const { inputWidth, numberFormat } = fft;
  const shape = fft.shape(flags.set);
  const input = await readSignal(path, flags, {
    frameLength: shape.inputLength,
    inputWidth,
    numberFormat,
  });
  const { signal, framing } = input;

  const [meter, mean] = [accuracyMeter(fft), new MeanSpectrum(shape)];
  const layout = { bins: shape.bins, exponent: fft.exponentWidth > 0 };
  const writer = flags.output ? await spectrumWriter(flags.output, layout) : undefined;
  let largest = 0;
  await runFrames(input, writer, (frame) => {
    largest = Math.max(largest, largestPart(frame.re), largestPart(frame.im));
    const spectrum = meter.add({ ...frame, settings: flags.set });
    mean.add(spectrum);
    return spectrum;
  });

  const fullScale = numberFormat === "fixed" ? 2 ** (inputWidth - 1) : 1;
  const bins = mean.bins(!signal.complex).map(({ bin, frequency, magnitude }) => {
    // A real tone splits between its bin and that bin's mirror image.
    const halves = !signal.complex && (2 * bin) % shape.size !== 0 ? 2 : 1;
    const amplitude = (halves * magnitude) / shape.size;
    return {
      bin,
      frequency,
      frequencyHz: signal.sampleRate && frequency * signal.sampleRate,
      magnitude: magnitude / framing.scale,
      amplitude: amplitude / framing.scale,
      levelDb: 20 * Math.log10(amplitude / fullScale),
    };
  });
  const peaks = bins
    .filter(({ magnitude }) => magnitude > 0)
    .sort((a, b) => b.magnitude - a.magnitude)
    .slice(0, flags.peaks);

  const { unit, rate } = frequencyUnit(signal.sampleRate);
  const decibels = numberFormat === "fixed" ? "dBFS" : "dB";
  // What an inverse transform gives is a waveform, in order of time.
  const point = ({ bin, frequency, levelDb }: (typeof bins)[number]) => ({
    x: shape.inverse ? bin : frequency * rate,
    y: levelDb,
  });
  await writeSummaries(
    flags,
    input,
    fft.name,
    bins.map(({ bin, magnitude }) => [bin, magnitude ** 2]),
    {
      xLabel: shape.inverse ? "Output sample" : `Frequency (${unit})`,
      yLabel: `Mean power (${decibels})`,
      line: bins.map(point).sort((a, b) => a.x - b.x),
      marks: peaks.map((peak) => ({ ...point(peak), label: `bin ${peak.bin}` })),
    },
  );

  const accuracy = meter.result();
  const largestSample = largest / framing.scale;
  const peakRows = peaks.map(({ bin, frequency, magnitude, amplitude, levelDb }) => [
    bin,
    figure(frequency * (signal.sampleRate ?? 1)),
    figure(magnitude, 6),
    figure(amplitude, 6),
    levelDb.toFixed(1),
  ]);
  return {
    input,
    fields: { ...accuracyFields(accuracy), largestSample, peaks },
    lines: [
      ...table([["Largest sample", figure(largestSample, 6)], ...accuracyRows(fft, accuracy)]),
      ...(peaks.length
        ? [
            "",
            ...table([
              ["Peak bin", signal.sampleRate ? "Hz" : unit, "Magnitude", "Amplitude", decibels],
              ...peakRows,
            ]),
          ]
        : []),
    ],
  };
}
