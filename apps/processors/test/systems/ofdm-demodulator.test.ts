import { range, seededRandom, unpackWords, type FftBlock, type Frame } from "@fftsmith/core";
import { assertLintClean, assertMatchesModel } from "@fftsmith/testbench";
import { expect, test } from "vitest";
import { buildDesign } from "../../src/index.js";
import { expectDocTables } from "../doc-table.js";

const SIZE = 64;
const CARRIERS = range(SIZE).filter((bin) => bin > 0 && (bin <= 26 || bin >= 38));
/** The channel: the signal and an echo that is shorter than any prefix. */
const [DIRECT, ECHO, ECHO_DELAY] = [0.75, 0.25, 3];
/** Five halvings of six leave the transmitter's peaks room. */
const SHIFTS = 0b011111;

/** A link of 64-QAM symbols whose samples have `width` bits all the way. */
function link(width: number, prefixes: number[]) {
  const widths = { size: SIZE, inputWidth: width, cyclicPrefix: 16 };
  const transmitter = buildDesign("fft", { ...widths, direction: "inverse", schedule: true })
    .block as FftBlock;
  const receiver = buildDesign("ofdm-demodulator", widths).block as FftBlock;
  const unit = 2 ** (width - 4);
  const random = seededRandom(7);
  const levels = () =>
    range(SIZE).map((bin) => (CARRIERS.includes(bin) ? unit * (2 * random.integer(0, 7) - 7) : 0));
  const symbols = prefixes.map((prefix) => ({
    re: levels(),
    im: levels(),
    settings: { prefix, shifts: SHIFTS },
  }));

  function channel(sent: Frame[]) {
    const [re, im] = (["re", "im"] as const).map((part) => {
      const x = sent.flatMap((frame) => [...frame[part]]);
      return x.map((now, n) => Math.round(DIRECT * now + ECHO * (x[n - ECHO_DELAY] ?? 0)) + 0);
    });
    return prefixes.map((prefix) => ({
      re: re.splice(0, SIZE + prefix),
      im: im.splice(0, SIZE + prefix),
      settings: { prefix },
    }));
  }

  /** Equalises with the known channel, and decides on Gray-coded levels. */
  function judge(spectra: Frame[]) {
    const gain = SIZE * transmitter.shape({ shifts: SHIFTS }).gain * receiver.gain;
    const gray = (value: number) => {
      const level = Math.max(0, Math.min(7, Math.round((value / unit + 7) / 2)));
      return level ^ (level >> 1);
    };
    let [signal, noise, bitErrors] = [0, 0, 0];
    spectra.forEach(({ re, im }, index) => {
      for (const bin of CARRIERS) {
        const angle = (-2 * Math.PI * bin * ECHO_DELAY) / SIZE;
        const [a, b] = [DIRECT + ECHO * Math.cos(angle), ECHO * Math.sin(angle)];
        const scale = gain * (a * a + b * b);
        for (const [got, sent] of [
          [(re[bin] * a + im[bin] * b) / scale, symbols[index].re[bin]],
          [(im[bin] * a - re[bin] * b) / scale, symbols[index].im[bin]],
        ]) {
          signal += sent ** 2;
          noise += (got - sent) ** 2;
          bitErrors += (gray(got) ^ gray(sent)).toString(2).replaceAll("0", "").length;
        }
      }
    });
    return { evmDb: 10 * Math.log10(noise / signal), bitErrors };
  }
  return { transmitter, receiver, symbols, channel, judge };
}

/** Simulates `fft` on `frames`, and unpacks what its Verilog gave. */
async function throughVerilog(fft: FftBlock, frames): Promise<Frame[]> {
  const { outputs } = await assertMatchesModel(fft, {
    vectors: fft.frameVectors(frames),
    stalls: 0.2,
  });
  const parts = outputs.map((beat) =>
    unpackWords(beat.data as bigint, 8 * Math.ceil(fft.outputWidth / 8), 2).map(Number),
  );
  return frames.map(({ settings }) => {
    const own = parts.splice(0, fft.shape(settings).bins.length);
    return { re: own.map(([re]) => re), im: own.map(([, im]) => im) };
  });
}

test("bits cross from the transmitter's Verilog to the demodulator's", async () => {
  const { transmitter, receiver, symbols, channel, judge } = link(12, [16, 32, 8, 16]);
  await assertLintClean(receiver);
  const sent = await throughVerilog(transmitter, symbols);
  const { evmDb, bitErrors } = judge(await throughVerilog(receiver, channel(sent)));
  expect(bitErrors).toBe(0);
  expect(evmDb).toBeLessThan(-45);
});

test("each further bit lowers the error vector by about 6 dB", async () => {
  const widths = [5, 6, 7, 8, 10, 12, 16];
  const results = widths.map((width) => {
    const { transmitter, receiver, symbols, channel, judge } = link(width, Array(100).fill(16));
    const sent = symbols.map((symbol) => transmitter.model(symbol, symbol.settings));
    return judge(channel(sent).map((frame) => receiver.model(frame)));
  });
  results.forEach(({ evmDb, bitErrors }, index) => {
    expect(Math.abs(evmDb - results[0].evmDb + 6.02 * (widths[index] - 5))).toBeLessThan(2);
    if (widths[index] >= 8) expect(bitErrors).toBe(0);
  });
  expect(results[0].bitErrors).toBeGreaterThan(0);
  const head = ["Bits", "Error vector, dB", `Wrong bits of ${100 * 6 * CARRIERS.length}`];
  const rows = results.map(({ evmDb, bitErrors }, at) => [widths[at], evmDb.toFixed(1), bitErrors]);
  await expectDocTables("systems.md", { ofdm: [head, ...rows] });
});
