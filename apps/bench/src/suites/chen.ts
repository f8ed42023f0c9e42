import { standardAccuracy } from "@fftsmith/analysis";
import { floatButterflies } from "@fftsmith/butterfly-float";
import {
  CHEN_BINARY32,
  CHEN_BINARY64,
  groupedCordic,
  predictingRotator,
  type GroupSchedule,
} from "@fftsmith/cordic-predicting";
import { cordicRotator } from "@fftsmith/cordic-unrolled";
import {
  buildRotator,
  fixedCosSin,
  range,
  rotatorBlock,
  rotatorRequest,
  seededRandom,
  type FftBlock,
  type RotatorFactory,
} from "@fftsmith/core";
import type { MemoryFft } from "@fftsmith/fft-memory";
import { buildDesign, type Options } from "@fftsmith/processors";
import { defineSuite, figure, measureEach, paperSection, table } from "../index.js";
import { alone, CELL_METHOD, standardCells, type Cells } from "./arithmetic/cells.js";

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

async function butterfly(
  style: "cordic" | "separate",
  format: "binary32" | "binary64",
): Promise<Cells & { latency: number }> {
  // At 8 points the baseline's table is next to nothing, so logic is compared with logic.
  const resolution = style === "cordic" ? 8192 : 8;
  const pass = floatButterflies({ style }).build({ radix: 2, resolution, format });
  if ("refused" in pass) throw new Error(pass.refused);
  const words = format === "binary32" ? 128 : 256;
  const inputs = { clk: 1, ce: 1, exponent: Math.log2(resolution) - 1, in_words: words };
  return {
    ...(await standardCells(alone(pass.hardware, inputs, { out_words: words }))),
    latency: pass.latencyCycles,
  };
}

async function rotator(factory: RotatorFactory): Promise<Cells & { latency: number }> {
  const built = buildRotator(
    factory,
    rotatorRequest({ resolution: 8192, inputWidth: 25, twiddleWidth: 27 }),
  );
  return { ...(await standardCells(rotatorBlock(built))), latency: built.latencyCycles };
}

const UNITS = {
  "CORDIC butterfly, binary32": () => butterfly("cordic", "binary32"),
  "CORDIC butterfly, binary64": () => butterfly("cordic", "binary64"),
  "4 multipliers and 6 adders, binary32, no table": () => butterfly("separate", "binary32"),
  "predicting rotator, 27 bits": () => rotator(predictingRotator()),
  "sign-by-sign rotator, 27 bits": () => rotator(cordicRotator()),
};

export default defineSuite({
  measurements: {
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
      sqnrDb: ["binary32", "binary64"].map(
        (format) => standardAccuracy(accelerator({ format, size: 1024 })).sqnrDb,
      ),
    }),
    ...measureEach(UNITS, (measure) => measure()),
  },
  sections: [
    paperSection({
      title: "Chen: floating-point CORDIC FFT",
      citation:
        'J. Chen, Y. Lei, Y. Peng, T. He and Z. Deng, "Configurable Floating-Point FFT Accelerator on FPGA Based Multiple-Rotation CORDIC", Chinese Journal of Electronics, 2016.',
      packages: ["cordic-predicting", "butterfly-float", "float", "fft-memory"],
      designs: ["float-cordic-fft", "float-batch-fft"],
      claims(results) {
        const { clocks, batch, accuracy } = results;
        const [single, double, baseline, predicting, plain] = (
          Object.keys(UNITS) as (keyof typeof UNITS)[]
        ).map((name) => results[name]);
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
          ["SQNR of 1024 points, dB: binary32, binary64", undefined, both(accuracy.sqnrDb)],
          ["Cost of binary64 over binary32", 2.5, double.gates / single.gates],
          ["Clock rate of binary64 over binary32", 0.97, single.delayNs / double.delayNs],
          [
            "Area over a butterfly of multipliers, without its table",
            undefined,
            single.gates / baseline.gates,
          ],
          [
            "Latency over a sign-by-sign CORDIC's, in ns",
            "less",
            (predicting.latency * predicting.delayNs) / (plain.latency * plain.delayNs),
          ],
        ];
      },
      more: (results) => [
        "Clocks run from the first read to the last write. The published costs are Virtex-6 LUTs of whole accelerators; " +
          `ours are single butterflies and rotators. ${CELL_METHOD}`,
        table(
          ["Unit", "Gates", "Delay, ns", "Latency"],
          (Object.keys(UNITS) as (keyof typeof UNITS)[]).map((name) => {
            const { gates, delayNs, latency } = results[name];
            return [name, gates, figure(delayNs, 2), latency];
          }),
        ),
      ],
      corrections: [
        "The printed prediction does not converge: a group can leave more angle than the next can absorb. We keep 32 rotations in 8 groups, but start at shift 1, and each table group repeats a shift.",
        "binary64 needs a sixth small table, for the arctangents of shifts 16 to 19.",
        "Carry-save words can be shifted apart only after their top position is repaired.",
        "The published clocks ignore reads of words not yet written, so they hold only from 128 points a butterfly. Shorter transforms stall. The figures for 64 points also count five stages of six.",
        "The even and odd RAMs would need three ports between the first two stages; we use the engine's parity banks.",
        "The upper rotator always turns by 0, so a delay line takes its place.",
      ],
    }),
  ],
});
