import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { doubleTransform, fftChecks, fullScaleNoise, stressFrames } from "@fftsmith/analysis";
import { bitReverse, copyFrame, noiseFrame, seededRandom, type TestFrame } from "@fftsmith/core";
import type { SdfFft } from "@fftsmith/fft-sdf";
import { assertLintClean, assertMatchesModel } from "@fftsmith/testbench";
import { expect } from "vitest";
import { buildDesign, type Options } from "../../src/index.js";

export const build = (name: string, options: Options = {}) =>
  buildDesign(name, options).block as SdfFft;

export const rotatorsOf = (fft: SdfFft) => fft.stages.flatMap(({ rotator }) => rotator ?? []);

/** Lint, and the model against the DFT on hard frames. */
export async function checkStatically(fft: SdfFft) {
  for (const { name, measured, limit } of fftChecks(fft, stressFrames(fft))) {
    expect(measured, name).toBeLessThanOrEqual(limit);
  }
  await assertLintClean(fft);
}

/** That, and the Verilog against the model under gaps and stalls. */
export async function checkProcessor(fft: SdfFft, frames: TestFrame[] = fullScaleNoise(fft, 2)) {
  await checkStatically(fft);
  await assertMatchesModel(fft, { vectors: fft.frameVectors(frames), gaps: 0.1, stalls: 0.1 });
}

/** A signal of the rotator after `stage`, which follows the sample counter by `lag` clocks. */
export interface Probe {
  stage: number;
  signal: string;
  lag: number;
}

/** What the probes show for each sample of the first frame, in a run whose output is checked too. */
export async function trace(
  fft: SdfFft,
  probes: Probe[],
  frames = fullScaleNoise(fft, 1),
): Promise<number[][]> {
  const folder = await mkdtemp(join(tmpdir(), "fftsmith-trace-"));
  const path = join(folder, "trace.txt");
  const names = probes.flatMap(({ stage, signal }) => [
    `rotate${stage}_beat`,
    `rotate${stage}${signal}`,
  ]);
  const tap = `integer file; initial file = $fopen(${JSON.stringify(path)});
    always @(posedge clk) if (ce) $fdisplay(file, "${names.map(() => "%0d").join(" ")}", ${names});
    endmodule`;
  const files = fft.verilog();
  files[`${fft.name}_sdf.v`] = files[`${fft.name}_sdf.v`].replace("endmodule", () => tap);
  try {
    const vectors = fft.frameVectors(frames);
    await assertMatchesModel(
      { ...fft, verilog: () => files },
      { vectors, gaps: 0, stalls: 0, simulator: "icarus" },
    );
    const rows = (await readFile(path, "utf8"))
      .split("\n")
      .map((line) => line.split(" ").map(Number));
    return probes.map(({ lag }, n) => {
      const first = rows.findIndex((row) => row[2 * n] === 1) - 1 + lag;
      return rows.slice(first, first + fft.size).map((row) => row[2 * n + 1]);
    });
  } finally {
    await rm(folder, { recursive: true });
  }
}

/**
 * How far from the DFT, relative to the largest bin, a double-precision pipeline is when its
 * rotators get `exponents`, one list each. A -j stands wherever the stage says so.
 */
export function unquantisedError({ size, stages }: SdfFft, exponents: number[][]): number {
  const frame = noiseFrame(seededRandom(1), size, 12);
  const { re, im } = copyFrame(frame);
  const lists = [...exponents];
  for (const { delay, resolution, rotator } of stages) {
    const list = rotator && lists.shift();
    for (let p = 0; p < size; p++) {
      if (p & delay) continue;
      const q = p + delay;
      [re[p], im[p], re[q], im[q]] = [re[p] + re[q], im[p] + im[q], re[p] - re[q], im[p] - im[q]];
    }
    for (let p = 0; p < size; p++) {
      const exponent = list ? list[p] : +(p % (2 * delay) >= 1.5 * delay);
      const [cos, sin] = [Math.cos, Math.sin].map((f) => f((2 * Math.PI * exponent) / resolution));
      [re[p], im[p]] = [re[p] * cos + im[p] * sin, im[p] * cos - re[p] * sin];
    }
  }
  const exact = doubleTransform(frame, false);
  const errors = re.map((_, p) => {
    const bin = bitReverse(p, stages.length);
    return Math.hypot(re[p] - exact.re[bin], im[p] - exact.im[bin]);
  });
  return Math.max(...errors) / Math.max(...exact.re);
}

/** The words of every table in the Verilog, each as its number of bits. */
export function tableWords(files: Record<string, string>): number[] {
  const words =
    Object.values(files)
      .join("\n")
      .match(/\bword(_q)? <?= \{\d+'[dh].*/g) ?? [];
  return words.map((word) =>
    [...word.matchAll(/(\d+)'/g)].reduce((sum, [, bits]) => sum + +bits, 0),
  );
}

/** Whether any statement multiplies two signals; parameters are in upper case. */
export function hasMultiplier(files: Record<string, string>): boolean {
  const code = Object.values(files)
    .join("\n")
    .replace(/\/\/.*/g, "")
    .replace(/\[[^\]]*\]/g, "");
  return /\b[a-z]\w*\)? *\* *[($]*[a-z]/.test(code);
}
