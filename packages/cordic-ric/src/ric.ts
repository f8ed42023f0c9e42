import {
  distance,
  multiply,
  refuseUnfoldable,
  termsValue,
  type Complex,
} from "@fftsmith/cordic-common";
import {
  fromDigitRotator,
  posibitQuadrant,
  posibitScaler,
  posibitTerm,
  type DigitDesign,
  type DigitRotator,
  type DigitSample,
} from "@fftsmith/cordic-redundant";
import { checkInteger, range, type RotatorFactory } from "@fftsmith/core";
import { addPosibits } from "@fftsmith/redundant";
import { withQuarterTurns } from "@fftsmith/rtl-lib";
import { ricModule, stagesOf, SUMMARY } from "./hardware.js";
import { scaleSteps, type RicScaleOptions, type ScaleStep } from "./scale.js";
import {
  MOST_FRACTION_BITS,
  ricSchedule,
  type RicAngleOptions,
  type RicSchedule,
  type Rotation,
} from "./schedule.js";

export interface RicOptions extends RicAngleOptions, RicScaleOptions {
  /** Holds the adders of a skipped stage still; true by default. It changes no output bit. */
  readonly gating?: boolean;
}

/** The published rotator, with the five scale terms and the scale rule that its 8 bits need. */
export const MAHDAVI_RIC: RicOptions = { fractionBits: 8, scaleTerms: 5 };

/** The rotator exactly as published: 12 + 1 + 6 adders, and under 6 good bits. */
export const MAHDAVI_RIC_AS_PRINTED: RicOptions = {
  fractionBits: 8,
  scaleTerms: 4,
  scaleRule: "paper",
};

/** No product of distinct coarse rotations and a window's is longer. */
const PEAK_GAIN = 1.65;

function rotate([x, y]: DigitSample, { sign, shift }: Rotation, width: number): DigitSample {
  return [
    addPosibits(x, posibitTerm(y, { sign: sign > 0 ? -1 : 1, shift }, width), width, true),
    addPosibits(y, posibitTerm(x, { sign, shift }, width), width, true),
  ];
}

/** The worst angle and gain error: every pair of index and first window, plus the later windows. */
function relativeError(schedule: RicSchedule, scales: readonly ScaleStep[]): number {
  /** What `rotations` do, over the turn by `code` that they stand for. */
  const ratio = (rotations: readonly Rotation[], code: number): Complex => {
    const radians = code / 2 ** schedule.fractionBits;
    return rotations.reduce<Complex>(
      (product, { sign, shift }) => multiply(product, [1, sign * 2 ** -shift]),
      [Math.cos(radians), -Math.sin(radians)],
    );
  };
  const [first, ...later] = schedule.windows.map(({ rotations, low }) =>
    rotations.map((list, value) => ratio(list, value * 2 ** low)),
  );
  const worst = (ratios: readonly Complex[]): number =>
    Math.max(...ratios.map((value) => distance(value, [1, 0])));
  const byIndex = schedule.coarse.map(({ rotations, sum, largestRest }, index) => {
    const turned = ratio(rotations, sum);
    const totals = range((largestRest >> schedule.windows[0].low) + 1).map((window) =>
      scales.reduce(
        (product, { factors, address }) =>
          multiply(product, termsValue(factors[address(index, window)])),
        multiply(turned, first[window]),
      ),
    );
    return worst(totals);
  });
  return (
    later.reduce((error, ratios) => error + (1 + error) * worst(ratios), Math.max(...byIndex)) +
    2 ** -48
  );
}

function ricDesign(options: RicOptions): DigitDesign {
  const schedule = ricSchedule(options);
  const { fractionBits } = schedule;
  const steps = scaleSteps(schedule, options);
  const stages = stagesOf(schedule).length;
  const cuts = steps.reduce(
    (count, { factors }) => count + Math.max(...factors.map((terms) => terms.length)),
    stages,
  );
  const error = { absolute: Math.SQRT2 * cuts, relative: relativeError(schedule, steps) };
  const facts = { fractionBits, peakGain: PEAK_GAIN, error };
  return {
    ...facts,
    name: "ric",
    summary: SUMMARY,
    cuts,
    build(width) {
      checkInteger("width", width, 2, 128);
      const scales = steps.map((step) => ({ ...step, scaler: posibitScaler(width, step.factors) }));
      const total = (count: "adders" | "latencyCycles"): number =>
        scales.reduce((sum, { scaler }) => sum + scaler[count], 0);
      return {
        ...facts,
        width,
        hardware: {
          module: ricModule({ width, gating: options.gating ?? true, schedule, scales }),
        },
        latencyCycles: 1 + stages + total("latencyCycles"),
        structure: {
          rotationStages: stages,
          rotationAdders: 2 * stages,
          angleAdders: 1,
          scaleAdders: 2 * total("adders"),
        },
        model(re, im, { quadrant, angle }) {
          const [index, window] = schedule.fields(angle);
          const start = posibitQuadrant([re, im], quadrant, width);
          const turned = schedule
            .rotations(angle)
            .reduce((sample, by) => rotate(sample, by, width), start);
          const [x, y] = turned.map((part) =>
            scales.reduce(
              (word, { scaler, factors, address }) =>
                scaler.model(word, factors[address(index, window)]),
              part,
            ),
          );
          return [x, y];
        },
      };
    },
  };
}

/** RIC with samples that enter and leave as `width` posibit-negabit digits. */
export function ricCore(options: RicOptions & { readonly width: number }): DigitRotator {
  return ricDesign(options).build(options.width);
}

/** Unit-gain RIC rotators. Without `fractionBits`, each is as precise as its request asks. */
export function ricRotator(options: RicOptions = {}): RotatorFactory {
  const designs = new Map<number, DigitDesign>();
  return withQuarterTurns({
    name: "ric",
    build(request) {
      const fractionBits = options.fractionBits ?? Math.max(8, request.twiddleWidth);
      if (fractionBits > MOST_FRACTION_BITS) {
        const most = `it gives at most ${MOST_FRACTION_BITS} good bits, not ${fractionBits}`;
        return { refused: `${most}, since its coarse table doubles with every third bit` };
      }
      const design = designs.get(fractionBits) ?? ricDesign({ ...options, fractionBits });
      designs.set(fractionBits, design);
      return refuseUnfoldable(request) ?? fromDigitRotator(request, design);
    },
  });
}
