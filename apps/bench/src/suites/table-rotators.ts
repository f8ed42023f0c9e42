import { bypassRotator } from "@fftsmith/complex-multiplier";
import {
  buildRotator,
  cornerMagnitude,
  measureRotator,
  rotatorBlock,
  rotatorRequest,
  rotatorSamples,
  type RotatorFactory,
  type Target,
} from "@fftsmith/core";
import { radix2k, stageRotation } from "@fftsmith/fft-plan";
import { namedRotator } from "@fftsmith/processors";
import { synthesize } from "@fftsmith/synth";
import { fixedWidthRotator } from "@fftsmith/twiddle-csd";
import { defineSuite, figure, measureEach, table } from "../index.js";

const PAPERS: Readonly<Record<string, () => RotatorFactory>> = {
  bypass: bypassRotator,
  "fixed-width": fixedWidthRotator,
};

/** The target, the rotator, and the stages before and after it. */
const CASES: readonly (readonly [Target, string, number, number])[] = [
  ["ice40", "csd", 2, 1],
  ["ice40", "csd", 2, 2],
  ["ice40", "fixed-width", 2, 2],
  ["ice40", "booth", 2, 2],
  ["ice40", "csd", 3, 2],
  ["ice40", "booth-ram", 3, 2],
  ["ice40", "booth", 3, 3],
  ["ice40", "booth-ram", 3, 3],
  ["ice40", "csd", 4, 4],
  ["ice40", "booth-ram", 4, 4],
  ["xc7", "multiplier-25x18", 2, 4],
  ["xc7", "multiplier-25x18", 2, 8],
  ["xc7", "bypass", 2, 8],
  ["ecp5", "multiplier-18x18", 2, 8],
];

export default defineSuite(
  measureEach(
    Object.fromEntries(CASES.map((row) => [`${row[0]} W${2 ** (row[2] + row[3])} ${row[1]}`, row])),
    async ([target, name, before, after]) => {
      const { resolution, exponents } = stageRotation(radix2k([before, after]), before);
      const request = rotatorRequest({
        ...{ resolution, exponents, inputWidth: 18, inputBound: cornerMagnitude(17) },
        ...{ shift: 1, outputWidth: 17, twiddleWidth: target === "ice40" ? 13 : 16 },
      });
      const rotator = buildRotator(PAPERS[name]?.() ?? namedRotator(name), request);
      const report = await synthesize(rotatorBlock(rotator), { target });
      const { sqnrDb } = measureRotator(
        rotator,
        rotatorSamples({ ...request, inputWidth: 16 }, 4096),
      );
      const { luts, flipFlops, logicCells, dsp, blockRams } = report;
      return {
        luts,
        flipFlops,
        logicCells,
        dsp,
        blockRams,
        latency: rotator.latencyCycles,
        sqnrDb,
      };
    },
  ),
).showing([
  {
    page: "benchmarks",
    title: "Table and shift-add rotators",
    render: (results) => [
      "One rotator alone, for the exponents that a pipeline gives it: 18 bits in, 17 out, and `twiddleWidth` 13 on iCE40 or 16 elsewhere. SQNR is at half scale. `--rotator auto` follows these figures: constants for one or two angles, and otherwise DSP blocks or stored Booth digits. On xc7 without DSP blocks, [CORDIC is smaller](rotators.md#at-equal-accuracy) for more than 16 angles.",
      table(
        ["Rotator", "LUT", "FF", "Logic cells", "DSP", "Block RAM", "Latency", "SQNR, dB"],
        Object.entries(results).map(([name, r]) => [
          ...[name, r.luts, r.flipFlops, r.logicCells, r.dsp, r.blockRams, r.latency],
          figure(r.sqnrDb, 1),
        ]),
      ),
    ],
  },
]);
