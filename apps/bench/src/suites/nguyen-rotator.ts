import {
  NGUYEN_HYBRID,
  hybridDirections,
  hybridPlan,
  hybridRotator,
} from "@fftsmith/cordic-hybrid";
import { cordicRotator } from "@fftsmith/cordic-unrolled";
import { range, rotatorRequest } from "@fftsmith/core";
import { defineSuite, figure, measureEach, paperSection, table } from "../index.js";
import { TOGGLE_SAMPLES, cellCost, describeRotator, gateToggles } from "./cordic/cost.js";

const fixed = (steps: number) => () =>
  cordicRotator({ firstShift: 0, steps, guardBits: 0, directions: "computed" });
const ROTATORS = {
  "m-CORDIC, as published": () => hybridRotator({ ...NGUYEN_HYBRID, gainRepair: "none" }),
  "m-CORDIC, repaired": () => hybridRotator(NGUYEN_HYBRID),
  "the same with a binary gain": () => hybridRotator({ ...NGUYEN_HYBRID, gainDigits: "binary" }),
  "always 11 steps": fixed(11),
  "always 20 steps": fixed(20),
};

export default defineSuite({
  steps() {
    const plan = hybridPlan({ ...NGUYEN_HYBRID, gainRepair: "none", angleBits: 40 });
    const counts = range(255).map((n) => hybridDirections(plan, (n + 1) / 1024).length);
    return {
      at30: hybridDirections(plan, 1 / 12).length,
      mean: counts.reduce((a, b) => a + b) / 255,
    };
  },
  ...measureEach(ROTATORS, async (factory) => {
    const request = rotatorRequest({ exponents: range(512) });
    const { rotator, block, figures } = describeRotator(factory(), request);
    const toggles = Math.round((await gateToggles(block)) / TOGGLE_SAMPLES);
    return {
      ...figures,
      gainAdders: (rotator.structure.gainAdders ?? 0) / 2,
      ...(await cellCost(block)),
      toggles,
    };
  }),
}).showing([
  paperSection({
    title: "Nguyen: hybrid rotation",
    part: "The m-CORDIC rotator",
    citation:
      'H. N. Nguyen, S. A. Khan, C.-H. Kim and J.-M. Kim, "A Pipelined FFT Processor Using an Optimal Hybrid Rotation ' +
      'Scheme for Complex Multiplication: Design, FPGA Implementation and Analysis", 2018.',
    packages: ["cordic-hybrid"],
    claims: (results) => [
      ["Steps for 30°", 9, results.steps.at30],
      ["Mean steps over the angles of W1024", "no figure", figure(results.steps.mean, 2)],
      ["Adders in the gain constant, signed digits", 5, results["m-CORDIC, repaired"].gainAdders],
      ["Adders in the gain constant, binary", 8, results["the same with a binary gain"].gainAdders],
    ],
    more: (results) => [
      "Rotators for half a turn of W1024, with 16 bits in and no guard bits, in standard cells mapped for speed. In a pipeline, stopping " +
        "early removes no stage: the saving on 20 steps comes from the coarse threshold, which 11 fixed steps have too.",
      table(
        ["Rotator", "SQNR, dB", "Gates", "Latency", "Toggles a sample"],
        (Object.keys(ROTATORS) as (keyof typeof ROTATORS)[]).map((name) => {
          const r = results[name];
          return [name, figure(r.sqnrDb, 1), r.gates, r.latency, r.toggles];
        }),
      ),
    ],
    corrections: [
      "The printed loop does not converge. We stop on the size of the angle left, and turn by its sign.",
      "One gain constant is wrong after an early stop: 45° takes one step and comes out 14 % short. We forbid a stop before six steps.",
      "An angle of 0 must skip the gain as well as the steps.",
    ],
  }),
]);
