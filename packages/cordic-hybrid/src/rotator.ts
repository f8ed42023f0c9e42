import {
  ONE,
  applyFactors,
  cordicAnglesModule,
  cordicStepModule,
  factorsValue,
  foldedRotator,
  guardBitsFor,
  noiseBound,
  placeUnit,
  refuseUnfoldable,
  residualAngles,
  selectControl,
  shiftAddUnit,
  usefulBits,
  worstMiss,
  type Terms,
} from "@fftsmith/cordic-common";
import {
  ceilLog2,
  verilogModule,
  type Rotator,
  type RotatorFactory,
  type RotatorRequest,
} from "@fftsmith/core";
import { delayModule } from "@fftsmith/rtl-lib";
import text from "../rtl/fs_hybrid_turn.v";
import { hybridDirections, hybridPlan, type HybridOptions } from "./plan.js";

const module = verilogModule(text, cordicAnglesModule, cordicStepModule, delayModule);

function build(request: RotatorRequest, options: HybridOptions): Rotator {
  const { resolution } = request;
  const plan = hybridPlan({
    ...options,
    threshold: options.threshold ?? usefulBits(request),
    angleBits: Math.max(options.angleBits ?? 0, ceilLog2(resolution)),
  });
  // The unit makes twice the gain, so that its largest term loses no bit.
  const scaled: Terms = plan.gainTerms.map((term) => ({ ...term, shift: term.shift - 1 }));
  const bypass: Terms = [{ sign: 1, shift: -1 }];
  const turns = plan.angles.map((_, shift) =>
    ([1, -1] as const).map((sign): Terms => [ONE, { sign, shift, imaginary: true }]),
  );
  const schedule = (angle: number): Terms[] => {
    const directions = hybridDirections(plan, angle / resolution);
    return [...directions.map((sign, n) => turns[n][sign < 0 ? 1 : 0]), angle ? scaled : bypass];
  };
  const angles = residualAngles(request, "floor");
  const stages = angles.reduce((most, angle) => Math.max(most, schedule(angle).length - 1), 1);
  const longest = [...turns.slice(0, stages).map(([terms]) => terms), scaled];

  return foldedRotator(request, {
    name: "hybrid",
    summary: `a CORDIC of up to ${stages} steps that stops early, and a shift-add gain.`,
    fold: "floor",
    guardBits: options.guardBits ?? guardBitsFor(stages / 2),
    peakGain: 2 * (1 + 2 ** -plan.threshold) + 2 ** -(options.gainBits ?? plan.threshold),
    noise: noiseBound(longest, "nearest"),
    relativeError: worstMiss(angles, resolution, (angle) => {
      const [re, im] = factorsValue(schedule(angle));
      return [re / 2, im / 2];
    }),
    resultShift: 1,
    leadCycles: 2,
    wire(top, core) {
      const { width } = core;
      const zeros = plan.angleBits - 2 - core.angleWidth;
      const [x, y] = [top.wire("turned_x", width), top.wire("turned_y", width)];
      const parameters = {
        WIDTH: width,
        THRESHOLD: plan.threshold,
        STAGES: stages,
        MIN_STEPS: plan.minSteps,
        ANGLE_BITS: plan.angleBits,
      };
      top.instance({ module, parameters }, "m_cordic", {
        clk: "clk",
        ce: "ce",
        angle: zeros ? `{${core.angle}, ${zeros}'d0}` : core.angle,
        in_x: core.x,
        in_y: core.y,
        out_x: x,
        out_y: y,
        unturned: top.wire("unturned"),
      });
      const choices = [scaled, bypass];
      const gain = shiftAddUnit({ name: "fs_hybrid_gain", width, choices, cut: "nearest" });
      const control = selectControl(gain, "unturned", 1, choices.entries());
      return {
        ...placeUnit(top, gain, "gain", { x, y, width, control }),
        latencyCycles: stages + gain.latencyCycles,
        structure: {
          adders: 2 * stages + gain.adders,
          gainAdders: gain.adders,
          angleAdders: stages - 1,
          comparators: Math.max(0, stages - plan.minSteps),
          steps: stages,
        },
      };
    },
    schedule,
    turn: (math, x, y, factors) => applyFactors(math, x, y, factors, "nearest"),
  });
}

/** Rotators made of a CORDIC that stops early and a signed-digit constant for its gain. */
export function hybridRotator(options: HybridOptions = {}): RotatorFactory {
  hybridPlan(options);
  return {
    name: "hybrid",
    build: (request) => refuseUnfoldable(request) ?? build(request, options),
  };
}
