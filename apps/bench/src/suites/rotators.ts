import { multiplierRotator } from "@fftsmith/complex-multiplier";
import { arcRotator } from "@fftsmith/cordic-arc";
import { hybridRotator } from "@fftsmith/cordic-hybrid";
import { msrRotator } from "@fftsmith/cordic-msr";
import { predictingRotator } from "@fftsmith/cordic-predicting";
import { redundantRotator } from "@fftsmith/cordic-redundant";
import { ricRotator } from "@fftsmith/cordic-ric";
import { cordicRotator } from "@fftsmith/cordic-unrolled";
import { rotatorRequest, type RotatorFactory } from "@fftsmith/core";
import { synthesize } from "@fftsmith/synth";
import { boothRotator, csdRotator } from "@fftsmith/twiddle-csd";
import { defineSuite, figure, measureEach, table } from "../index.js";
import { TOGGLE_SAMPLES, cellCost, describeRotator, gateToggles } from "./cordic/cost.js";

type Factories = Readonly<Record<string, () => RotatorFactory>>;

const ANY_ANGLE: Factories = {
  multiplier: multiplierRotator,
  booth: boothRotator,
  cordic: cordicRotator,
  hybrid: hybridRotator,
  arc: arcRotator,
  msr: msrRotator,
  predicting: predictingRotator,
  redundant: redundantRotator,
  ric: ricRotator,
};

const FEW_ANGLES: Factories = {
  multiplier: multiplierRotator,
  csd: csdRotator,
  cordic: cordicRotator,
};

function cases(
  resolution: number,
  factories: Factories,
): [string, [number, () => RotatorFactory]][] {
  return Object.entries(factories).map(([name, factory]) => [
    `W${resolution}-${name}`,
    [resolution, factory],
  ]);
}

const measurements = measureEach(
  Object.fromEntries([...cases(1024, ANY_ANGLE), ...cases(16, FEW_ANGLES)]),
  async ([resolution, factory]) => {
    const { block, figures } = describeRotator(factory(), rotatorRequest({ resolution }));
    const { luts, flipFlops, dsp, blockRams } = await synthesize(block, { target: "xc7" });
    const cells = await cellCost(block);
    const toggles = Math.round((await gateToggles(block)) / TOGGLE_SAMPLES);
    return { ...figures, luts, flipFlops, dsp, blockRams, ...cells, toggles };
  },
);

const HEADINGS = [
  "Rotator",
  "SQNR, dB",
  "Worst error",
  "xc7 LUT",
  "FF",
  "DSP",
  "RAMB18",
  "Gates",
  "Delay, ns",
  "Latency",
  "Lead",
  "Toggles",
];

export default defineSuite(measurements).showing(
  (
    [
      [1024, ANY_ANGLE],
      [16, FEW_ANGLES],
    ] as const
  ).map(([resolution, factories]) => ({
    page: "rotators",
    title: `W${resolution}`,
    render: (results) =>
      table(
        HEADINGS,
        Object.keys(factories).map((name) => {
          const r = results[`W${resolution}-${name}`];
          return [
            `\`${name}\``,
            ...[
              figure(r.sqnrDb, 1),
              figure(r.worstError, 2),
              r.luts,
              r.flipFlops,
              r.dsp,
              r.blockRams,
            ],
            ...[r.gates, figure(r.delayNs, 2), r.latency, r.lead, r.toggles],
          ];
        }),
      ),
  })),
);
