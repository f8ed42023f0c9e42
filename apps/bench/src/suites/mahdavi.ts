import {
  digitRotatorBlock,
  doubleRotationCore,
  type DigitRotator,
} from "@fftsmith/cordic-redundant";
import { MAHDAVI_RIC, MAHDAVI_RIC_AS_PRINTED, ricCore, ricSchedule } from "@fftsmith/cordic-ric";
import { range } from "@fftsmith/core";
import { digitsFromBinary, digitsValue, fromPosibits, toPosibits } from "@fftsmith/redundant";
import { countToggles, gateLevel } from "@fftsmith/synth";
import { defineSuite, figure, measureEach, paperSection, percent, table } from "../index.js";
import { cellMethod, standardCells } from "./arithmetic/cells.js";

const CODES = range(403);

const ROTATORS = {
  "RIC as printed": (width: number) => ricCore({ ...MAHDAVI_RIC_AS_PRINTED, width }),
  RIC: (width: number) => ricCore({ ...MAHDAVI_RIC, width }),
  "RIC, no gating": (width: number) => ricCore({ ...MAHDAVI_RIC, width, gating: false }),
  "double rotation": (width: number) => doubleRotationCore({ width }),
};

/** The worst error over all angles, as a share of the length, on words too wide to add to it. */
function worstError(core: DigitRotator): number {
  const { width } = core;
  const length = 2 ** (width - 2);
  const [x, y] = [length, 0].map((part) =>
    toPosibits(digitsFromBinary(BigInt(part), width), width),
  );
  const misses = CODES.map((angle) => {
    const turned = core.model(x, y, { quadrant: 0, angle });
    const [re, im] = turned.map((word) => Number(digitsValue(fromPosibits(word, width))) / length);
    return Math.hypot(re - Math.cos(angle / 256), im - Math.sin(angle / 256));
  });
  return Math.max(...misses);
}

const measurements = {
  ...measureEach(ROTATORS, async (build) => {
    const block = digitRotatorBlock(build(16));
    const netlist = await gateLevel(block, { target: "asic" });
    const { perCycle } = await countToggles(netlist, block.vectors(1), { levels: 1 });
    const { rotationAdders, angleAdders, scaleAdders } = block.structure;
    return {
      ...(await standardCells(block, "area")),
      toggles: perCycle,
      latency: block.latencyCycles,
      adders: [rotationAdders, angleAdders, scaleAdders].join(" + "),
      worst: worstError(build(32)),
    };
  }),
  stages: () => {
    const { rotations } = ricSchedule();
    return CODES.reduce((sum, code) => sum + rotations(code).length, 0) / CODES.length;
  },
};

export default defineSuite(measurements).showing([
  paperSection({
    title: "Mahdavi: RIC CORDIC",
    citation:
      'H. Mahdavi and S. Timarchi, "Area–Time–Power Efficient FFT Architectures Based on Binary-Signed-Digit CORDIC", IEEE Transactions on Circuits and Systems I, 2019.',
    packages: ["redundant", "cordic-ric", "cordic-redundant", "fft-parallel"],
    designs: ["ric-fft16"],
    claims: ({
      RIC: ric,
      "RIC as printed": printed,
      "RIC, no gating": ungated,
      "double rotation": baseline,
      stages,
    }) => [
      [
        "Adders for rotation + angle + scale",
        "12 + 1 + 6",
        `${printed.adders} as printed, ${ric.adders} corrected`,
      ],
      ["The same in double rotation", "28 + 8 + 4", baseline.adders],
      ["Stages that turn, of 6, on average", undefined, stages],
      ["Worst error as printed", "8 bits: 0.39 %", `${figure(100 * printed.worst, 2)} %`],
      ["Worst error corrected", undefined, `${figure(100 * ric.worst, 2)} %`],
      ["Area over double rotation's", 0.63, ric.gates / baseline.gates],
      ["Delay over double rotation's", 0.48, ric.delayNs / baseline.delayNs],
      ["Power over double rotation's; ours is switching", 0.45, ric.toggles / baseline.toggles],
      [
        "Switching saved by gating",
        undefined,
        percent(ungated.toggles - ric.toggles, ungated.toggles),
      ],
    ],
    more: (results) => [
      "The published ratios are for whole 16-point FFTs in 90 nm. Ours are for one rotator of 16 digits with a new " +
        "angle every clock, against our own double rotation, which is pipelined at every step. The paper's other " +
        `baselines are not described well enough to build. ${cellMethod("area")} Switching is net toggles a clock in that netlist.`,
      "RIC has fewer adders, but its multiplexers cost most of what that saves, and lengthen its stages. Gating saves " +
        "little here, since forcing a stage's inputs to zero is itself a change whenever the angle is.",
      table(
        ["Rotator", "Gates", "Delay, ns", "Latency", "Toggles", "Worst error, %"],
        (Object.keys(ROTATORS) as (keyof typeof ROTATORS)[]).map((name) => {
          const { gates, delayNs, latency, toggles, worst } = results[name];
          return [
            name,
            gates,
            figure(delayNs, 2),
            latency,
            figure(toggles, 0),
            figure(100 * worst, 2),
          ];
        }),
      ),
    ],
    corrections: [
      "A rotation's gain is negligible from half the precision on, not a quarter. Our scale factor counts shifts up to 4, so it also depends on the first precise stage.",
      "Four scale terms miss 8 bits; the preset has five.",
      "The angle left by the coarse block can reach 2^-3, which its window cannot hold. That value is the single rotation by 2^-3.",
      "An arctangent equals its argument from a third of the precision on, not a quarter. More precision needs a wider coarse block, not only more windows.",
      "A sum's extra top digit is folded into the one below, since dropping it corrupts later shifts.",
    ],
  }),
]);
