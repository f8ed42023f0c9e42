import { cordicStepModule } from "@fftsmith/cordic-common";
import {
  carrySaveGroupModule,
  CHEN_BINARY32,
  CHEN_BINARY64,
  groupedCordic,
  linearRotationModule,
  type GroupSchedule,
} from "@fftsmith/cordic-predicting";
import { fixedCosSin, range, seededRandom, type FftBlock, type Hardware } from "@fftsmith/core";
import type { MemoryFft } from "@fftsmith/fft-memory";
import { BINARY32, floatAdder, floatMultiplier, type FloatFormat } from "@fftsmith/float";
import { buildDesign, type Options } from "@fftsmith/processors";
import { synthesize, type Design } from "@fftsmith/synth";
import { defineSuite, figure, measureEach, paperSection, table } from "../index.js";
import { alone, briefSqnrDb, cellMethod, standardCells } from "./arithmetic/cells.js";

const accelerator = (options: Options): MemoryFft =>
  buildDesign("float-cordic-fft", options).block as MemoryFft;

/** log2 of the worst error over the length, at every twiddle of 8192 points, before any float rounding. */
function worstError(schedule: GroupSchedule, width: number): number {
  const { model } = groupedCordic({ ...schedule, width, angleWidth: 11 });
  const random = seededRandom(1);
  const misses = range(2048).map((n) => {
    const [x, y] = [random.bits(width - 3) | (1n << BigInt(width - 3)), -random.bits(width - 2)];
    const [cos, sin] = fixedCosSin(n - 1024, 8192, 100);
    const [u, v] = model(x, y, n - 1024);
    const parts = [(u << 100n) - (x * cos - y * sin), (v << 100n) - (x * sin + y * cos)];
    return Math.hypot(...parts.map(Number)) / 2 ** 100 / Math.hypot(Number(x), Number(y));
  });
  return Math.log2(Math.max(...misses));
}

const TITLE = "Chen: floating-point CORDIC FFT";

const CLOCKED = { clk: 1, ce: 1 };

const group = (WIDTH: number): Design =>
  alone(
    { module: carrySaveGroupModule, parameters: { WIDTH, FIRST: 10 } },
    { ...CLOCKED, directions: 4, in_xy: 4 * WIDTH },
    { out_xy: 4 * WIDTH },
  );

const binaryStep = (WIDTH: number): Design =>
  alone(
    { module: cordicStepModule, parameters: { WIDTH, SHIFT: 10 } },
    { clockwise: 1, in_x: WIDTH, in_y: WIDTH },
    { out_x: WIDTH, out_y: WIDTH },
  );

const operator = (build: (format: FloatFormat) => Hardware): Design =>
  alone(build({ ...BINARY32, subnormals: "flush" }), { ...CLOCKED, a: 32, b: 32 }, { y: 32 });

const UNITS = {
  "group of four rotations, 35 bits": () => group(35),
  "group of four rotations, 64 bits": () => group(64),
  "one binary rotation, 35 bits": () => binaryStep(35),
  "one binary rotation, 64 bits": () => binaryStep(64),
  "one multiplier of the tail": () =>
    alone({ module: linearRotationModule }, { ...CLOCKED, own: 64, other: 64, t: 38 }, { y: 64 }),
  "binary32 multiplier": () => operator(floatMultiplier),
  "binary32 adder": () => operator(floatAdder),
};

/** Whole accelerators for 8192 points, with the LUTs and flip-flops published for Virtex-6. */
const ACCELERATORS = {
  "binary32, 1 butterfly": { options: {}, published: "13176, 3476" },
  "binary32, 2 butterflies": { options: { butterflies: 2 }, published: "16384, 4856" },
  "binary64, 1 butterfly": { options: { format: "binary64" }, published: "35547, 8211" },
};

const measurements = {
  ...measureEach(ACCELERATORS, async ({ options }) => {
    const { luts, flipFlops, dsp, blockRams } = await synthesize(accelerator(options), {
      target: "xc7",
    });
    return { luts, flipFlops, dsp, blockRams };
  }),
  clocks: () =>
    [1, 2, 4].map((butterflies) => {
      const fft = accelerator({ format: "binary64", butterflies });
      return [13, 10, 6].map((log2_size) => fft.computeCycles({ log2_size }));
    }),
  batch: () => {
    const batch = buildDesign("float-batch-fft", {}).block as FftBlock;
    return { alone: accelerator({ size: 1024 }).frameCycles, four: batch.frameCycles };
  },
  accuracy: () => ({
    rotator: [worstError(CHEN_BINARY32, 35), worstError(CHEN_BINARY64, 64)],
    sqnrDb: ["binary32", "binary64"].map((format) =>
      briefSqnrDb(accelerator({ format, size: 1024 })),
    ),
  }),
  ...measureEach(UNITS, (build) => standardCells(build())),
};

export default defineSuite(measurements).showing([
  paperSection({
    title: TITLE,
    citation:
      'J. Chen, Y. Lei, Y. Peng, T. He and Z. Deng, "Configurable Floating-Point FFT Accelerator on FPGA Based Multiple-Rotation CORDIC", Chinese Institute of Electronics, 2016.',
    packages: ["cordic-predicting", "butterfly-float", "float", "fft-memory"],
    designs: ["float-cordic-fft", "float-batch-fft"],
    claims(results) {
      const { clocks, batch, accuracy } = results;
      const clocksAt = (n: number): string => clocks.map((sizes) => sizes[n]).join(", ");
      const both = (values: readonly number[]): string =>
        values.map((value) => figure(value, 1)).join(", ");
      return [
        [
          "Clocks for 8192 points in binary64, with 1, 2 and 4 butterflies",
          "53267, 26643, 13331",
          clocksAt(0),
        ],
        ["The same for 1024 points", "5139, 2579, 1299", clocksAt(1)],
        ["The same for 64 points", "179, 99, 59", clocksAt(2)],
        [
          "Clocks a 1024-point frame with transfers: alone, in a batch of four",
          undefined,
          `${batch.alone}, ${batch.four}`,
        ],
        [
          "log2 of the rotator's worst error: binary32, binary64",
          undefined,
          both(accuracy.rotator),
        ],
        [
          "SQNR over 4 frames of 1024 points, dB: binary32, binary64",
          undefined,
          both(accuracy.sqnrDb),
        ],
      ];
    },
    more: () => ["Clocks run from the first read to the last write."],
    corrections: [
      "The printed prediction does not converge: a group can leave more angle than the next can absorb. We keep 32 rotations in 8 groups, but start at shift 1, and each table group repeats a shift.",
      "binary64 needs a sixth small table, for the arctangents of shifts 16 to 19.",
      "Carry-save words can be shifted apart only after their top position is repaired.",
      "The published clocks ignore reads of words not yet written, so they hold only from 128 points a butterfly. Shorter transforms stall. The figures for 64 points also count five stages of six.",
      "The even and odd RAMs would need three ports between the first two stages; we use the engine's parity banks.",
      "The upper rotator always turns by 0, so a delay line takes its place.",
    ],
  }),
  {
    page: "papers",
    title: TITLE,
    order: 110,
    render(results) {
      const [single, double, step35, step64, tail, multiplier, adder] = (
        Object.keys(UNITS) as (keyof typeof UNITS)[]
      ).map((name) => results[name]);
      return [
        "Whole accelerators on xc7, against the paper's on Virtex-6. Each butterfly has a rotator of its own, " +
          "so we do not find a second one as cheap as published.",
        table(
          ["Accelerator", "Published LUT, FF", "LUT", "FF", "DSP", "RAMB18"],
          (Object.keys(ACCELERATORS) as (keyof typeof ACCELERATORS)[]).map((name) => {
            const { luts, flipFlops, dsp, blockRams } = results[name];
            return [name, ACCELERATORS[name].published, luts, flipFlops, dsp, blockRams];
          }),
        ),
        "The published ratios are of whole accelerators too. Ours below cover the rotations alone, as eight " +
          `of one group and two of the tail's multipliers. ${cellMethod()}`,
        table(
          ["Claim", "Published", "Ours"],
          [
            [
              "Cost of binary64 over binary32",
              2.5,
              (8 * double.gates + 2 * tail.gates) / (8 * single.gates),
            ],
            [
              "Clock rate of binary64 over binary32",
              0.97,
              single.delayNs / Math.max(double.delayNs, tail.delayNs),
            ],
            [
              "A group's delay over four binary rotations', 35 bits",
              "less",
              single.delayNs / (4 * step35.delayNs),
            ],
            ["The same at 64 bits", "less", double.delayNs / (4 * step64.delayNs)],
            [
              "Area of 8 groups and 4 adders over 4 multipliers and 6 adders, binary32",
              undefined,
              (8 * single.gates + 4 * adder.gates) / (4 * multiplier.gates + 6 * adder.gates),
            ],
          ],
        ),
        table(
          ["Unit", "Gates", "Delay, ns"],
          (Object.keys(UNITS) as (keyof typeof UNITS)[]).map((name) => {
            const { gates, delayNs } = results[name];
            return [name, gates, figure(delayNs, 2)];
          }),
        ),
      ];
    },
  },
]);
