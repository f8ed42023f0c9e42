import { numpyRandom } from "@fftsmith/analysis";
import type { CordicBlock } from "@fftsmith/cordic-common";
import { cordicPolar, cordicRotate } from "@fftsmith/cordic-unrolled";
import { synthesize } from "@fftsmith/synth";
import { comparisonSection, defineSuite, measureEach, table } from "../index.js";

const PHASE_WIDTH = 20;
const RAW = { gain: "raw", phaseWidth: PHASE_WIDTH } as const;
const SAMPLES = 100_000;

interface Errors {
  readonly rms: number;
  readonly worst: number;
}

function summary(errors: readonly number[]): Errors {
  return {
    rms: Math.sqrt(errors.reduce((sum, error) => sum + error ** 2, 0) / errors.length),
    worst: errors.reduce((most, error) => Math.max(most, Math.abs(error)), 0),
  };
}

/** Errors on random full-scale vectors, the four corners first. */
function accuracy(block: CordicBlock): { value: Errors; phase?: Errors } {
  const random = numpyRandom(1);
  const parts = random.integers(-32768, 32768, 2 * SAMPLES);
  const phases = random.integers(0, 2 ** PHASE_WIDTH, SAMPLES);
  const [values, angles]: number[][] = [[], []];
  for (let n = 0; n < SAMPLES; n++) {
    const [x, y] = [0, 1].map((part) =>
      n >= 4 ? parts[2 * n + part] : (n >> part) & 1 ? 32767 : -32768,
    );
    const phase = n < 4 ? 2 ** PHASE_WIDTH / 8 : phases[n];
    const inputs = { in_x: BigInt(x), in_y: BigInt(y), in_phase: BigInt(phase) };
    if (block.ports.some(({ name }) => name === "out_phase")) {
      const [magnitude, angle] = block.errors(inputs);
      values.push(magnitude.measured);
      if (Math.hypot(x, y) >= 4096) angles.push(angle.measured);
      continue;
    }
    const { out_x, out_y } = block.model(inputs);
    const radians = (2 * Math.PI * phase) / 2 ** PHASE_WIDTH;
    const [cos, sin] = [block.gain * Math.cos(radians), block.gain * Math.sin(radians)];
    values.push(Number(out_x) - x * cos + y * sin, Number(out_y) - y * cos - x * sin);
  }
  return { value: summary(values), phase: angles.length ? summary(angles) : undefined };
}

const LOADS = {
  C1: () => cordicRotate(RAW),
  C2: () => cordicRotate({ ...RAW, form: "iterative" }),
  C3: () => cordicPolar(RAW),
};

export default defineSuite(
  measureEach(LOADS, async (build) => {
    const block = build();
    const ice40 = await synthesize(block, { target: "ice40", timing: true });
    const xc7 = await synthesize(block, { target: "xc7" });
    const ecp5 = await synthesize(block, { target: "ecp5" });
    return {
      cells: ice40.logicCells,
      fmaxMhz: ice40.fmaxMhz,
      xc7Luts: xc7.luts,
      xc7FlipFlops: xc7.flipFlops,
      ecp5Luts: ecp5.luts,
      latency: block.latencyCycles,
      cyclesPerResult: block.cyclesPerResult,
      ...accuracy(block),
    };
  }),
).showing([
  comparisonSection({
    title: "CORDIC",
    order: 50,
    intro:
      "`cordic --gain raw --phase-width 20` against gencordic at the same gain: 16 bits in and out, on iCE40. " +
      "C1 is the pipelined rotator, C2 adds `--iterative`, and C3 adds `--function polar`. " +
      "Errors are in output LSBs, on 100000 full-scale vectors from " +
      "`numpy.random.default_rng(1)` with the four corners first. The phase error leaves out vectors shorter than 4096.",
    rows: ({ C1, C2, C3 }) => [
      {
        load: "C1",
        figure: "logic cells",
        better: "lower",
        peer: 3332,
        target: 2000,
        ours: C1.cells,
      },
      { load: "C1", figure: "MHz", better: "higher", peer: 129.5, target: 130, ours: C1.fmaxMhz },
      {
        load: "C1",
        figure: "worst error",
        better: "lower",
        peer: 2.17,
        target: 1.2,
        ours: C1.value.worst,
      },
      {
        load: "C2",
        figure: "logic cells",
        better: "lower",
        peer: 724,
        target: 580,
        ours: C2.cells,
      },
      { load: "C2", figure: "MHz", better: "higher", peer: 76, target: 85, ours: C2.fmaxMhz },
      {
        load: "C2",
        figure: "worst error",
        better: "lower",
        peer: 2.81,
        target: 1.5,
        ours: C2.value.worst,
      },
      {
        load: "C3",
        figure: "logic cells",
        better: "lower",
        peer: 3775,
        target: 2300,
        ours: C3.cells,
      },
      { load: "C3", figure: "MHz", better: "higher", peer: 114.5, target: 125, ours: C3.fmaxMhz },
      {
        load: "C3",
        figure: "rms phase error",
        better: "lower",
        peer: 2.34,
        target: 2.34,
        ours: C3.phase?.rms,
      },
      {
        load: "C3",
        figure: "worst magnitude error",
        better: "lower",
        peer: 0.53,
        target: 0.53,
        ours: C3.value.worst,
      },
    ],
    more: (results) => [
      table(
        [
          "Core",
          "iCE40 cells",
          "MHz",
          "xc7 LUT",
          "xc7 FF",
          "ECP5 LUT",
          "Latency",
          "Clocks a result",
          "rms error",
          "Worst error",
        ],
        [
          ["C1, peer", 3332, 129.5, 1723, 1055, 3097, 19, 1, 0.433, 2.17],
          ["C2, peer", 724, 76, 430, 175, 756, 18, 17, 0.456, 2.81],
          ["C3, peer", 3775, 114.5, 2110, 1215, 3469, 19, 1, 0.289, 0.53],
          ...Object.entries(results).map(([load, r]) => [
            load,
            ...[
              r.cells,
              r.fmaxMhz,
              r.xc7Luts,
              r.xc7FlipFlops,
              r.ecp5Luts,
              r.latency,
              r.cyclesPerResult,
            ],
            ...[r.value.rms, r.value.worst],
          ]),
        ].sort((a, b) => String(a[0]).slice(0, 2).localeCompare(String(b[0]).slice(0, 2))),
      ),
    ],
  }),
]);
