import { execFile } from "node:child_process";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import {
  MissingToolError,
  noiseFrame,
  range,
  seededRandom,
  type FftBlock,
  type Frame,
} from "@fftsmith/core";
import { buildDesign } from "@fftsmith/processors";
import { installedSimulators } from "@fftsmith/testbench";
import { defineSuite, figure, table } from "../index.js";
import { usageOf } from "./children/child.js";

const run = promisify(execFile);
const F1 = { scaling: "scaled", order: "bit-reversed", interface: "bare" };
const [SIZE, FRAMES, RUNS] = [1024, 2000, 3];
const CAPTURE_FRAMES = [2 ** 12, 2 ** 15];

/** Two evaluations a clock, with the clock loop alone timed. It prints that time and a checksum. */
const harness = (latency: number): string => `#include <cstdio>
#include <ctime>
#include <vector>
#include "Vcore.h"

int main() {
  const long samples = ${SIZE * FRAMES}, latency = ${latency};
  std::vector<short> x(2 * (samples + latency));
  if (fread(x.data(), 4, samples, fopen("noise.cs16", "rb")) != samples) return 1;
  Vcore core;
  auto tick = [&] { core.clk = 0; core.eval(); core.clk = 1; core.eval(); };
  core.ce = core.rst = 1;
  tick();
  tick();
  core.rst = 0;
  long long sum = 0;
  const clock_t start = clock();
  for (long t = 0; t < samples + latency; t++) {
    if (t >= latency) sum += (short)core.out_re + 3 * (short)core.out_im;
    core.in_re = (unsigned short)x[2 * t];
    core.in_im = (unsigned short)x[2 * t + 1];
    tick();
  }
  printf("%f %lld\\n", double(clock() - start) / CLOCKS_PER_SEC, sum);
}
`;

function noise(frames: number): Frame[] {
  const random = seededRandom(1);
  return range(frames).map(() => noiseFrame(random, SIZE, 15));
}

function interleaved(frames: readonly Frame[]): Int16Array {
  const words = new Int16Array(2 * SIZE * frames.length);
  return words.map(
    (_, n) => frames[Math.floor(n / (2 * SIZE))][n % 2 ? "im" : "re"][(n >> 1) % SIZE],
  );
}

async function inFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), "fftsmith-bench-"));
  return work(folder).finally(() => rm(folder, { recursive: true }));
}

function checksum({ re, im }: Frame): number {
  let sum = 0;
  for (let n = 0; n < re.length; n++) sum += re[n] + 3 * im[n];
  return sum;
}

/** Samples a second of processor time for the model and for Verilator, taking turns. */
async function speeds(cwd: string) {
  if (!installedSimulators().includes("verilator"))
    throw new MissingToolError("verilator", "sudo apt install verilator");
  const fft = buildDesign("fft", F1).block as FftBlock;
  const frames = noise(FRAMES);
  const sources = { ...fft.verilog(), "main.cpp": harness(fft.latencyCycles) };
  for (const [name, text] of Object.entries(sources)) await writeFile(join(cwd, name), text);
  await writeFile(join(cwd, "noise.cs16"), interleaved(frames));
  const flags = "--cc --exe --build -O3 --x-assign fast --x-initial fast --prefix Vcore".split(" ");
  await run(
    "verilator",
    [...flags, "-MAKEFLAGS", "OPT_FAST=-O2", "--top-module", fft.name, ...Object.keys(sources)],
    { cwd },
  );

  const [model, verilator]: number[][] = [[], []];
  for (let turn = 0; turn < RUNS; turn++) {
    const [seconds, expected] = (await run(join(cwd, "obj_dir", "Vcore"), { cwd })).stdout
      .split(" ")
      .map(Number);
    verilator.push(seconds);
    const start = process.cpuUsage();
    const sum = frames.reduce((total, frame) => total + checksum(fft.model(frame)), 0);
    const { user, system } = process.cpuUsage(start);
    model.push((user + system) / 1e6);
    if (sum !== expected)
      throw new Error(`the model's checksum is ${sum}, and Verilator's ${expected}`);
  }
  const rate = (seconds: number[]): number =>
    (SIZE * FRAMES) / seconds.sort((a, b) => a - b)[RUNS >> 1];
  return { model: rate(model), verilator: rate(verilator) };
}

/** `fftsmith run` on captures of two lengths. */
async function captures(folder: string) {
  const piece = interleaved(noise(64));
  const flags = Object.entries(F1).flatMap(([name, value]) => [`--${name}`, value]);
  const usages = [];
  for (const frames of CAPTURE_FRAMES) {
    const path = join(folder, "capture.cs16");
    await writeFile(
      path,
      range(frames / 64).map(() => piece),
    );
    usages.push({ samples: frames * SIZE, ...(await usageOf("run", "fft", path, ...flags)) });
  }
  return usages;
}

export default defineSuite({
  speeds: () => inFolder(speeds),
  captures: () => inFolder(captures),
}).showing([
  {
    page: "benchmarks",
    title: "Model speed",
    order: 140,
    render: ({ speeds, captures }) => [
      `Load F1 on ${FRAMES} frames held in memory, in processor time, as the median of ${RUNS} runs that take turns. ` +
        "Verilator runs our Verilog with `-O3 --x-assign fast --x-initial fast`, g++ `-O2` and two evaluations " +
        "a clock; both give the same checksum.",
      table(
        ["Model, million samples/s", "Verilator", "Ratio", "Target"],
        [
          [
            ...[speeds.model, speeds.verilator].map((rate) => figure(rate / 1e6, 1)),
            `${figure(speeds.model / speeds.verilator, 1)} ×`,
            "4 ×",
          ],
        ],
      ),
      "`fftsmith run` on a cs16 capture, which also reads the file and measures the SQNR:",
      table(
        ["Million samples", "Processor seconds", "Peak memory, MB"],
        captures.map((each) => [
          figure(each.samples / 1e6, 1),
          figure(each.cpuSeconds, 1),
          Math.round(each.peakMegabytes),
        ]),
      ),
    ],
  },
]);
