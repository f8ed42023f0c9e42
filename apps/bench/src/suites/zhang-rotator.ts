import { ZHANG_ARC, arcCore, arcRotator, scalingFreeRotator } from "@fftsmith/cordic-arc";
import { cordicRotator } from "@fftsmith/cordic-unrolled";
import { range, rotatorRequest } from "@fftsmith/core";
import { defineSuite, figure, measureEach, paperSection, table } from "../index.js";
import { cellCost, describeRotator } from "./cordic/cost.js";

/** -log2 of the worst error in cosine and in sine, over every angle of the core. */
function goodBits(recoded: boolean, guardBits: number): number[] {
  const [core, one] = [arcCore({ recoded }), 2 ** (14 + guardBits)];
  const turned = range(6435).map((angle) => core(one, 0, angle));
  return [Math.cos, Math.sin].map((exact, part) => {
    const errors = turned.map((vector, angle) =>
      Math.abs(vector[part] / one - exact(angle / 2 ** 14)),
    );
    return -Math.log2(Math.max(...errors));
  });
}

const GUARDED = { ...ZHANG_ARC, guardBits: 4 };
const ROTATORS = {
  "ARC, as published": () => arcRotator(ZHANG_ARC),
  "ARC, 4 guard bits": () => arcRotator(GUARDED),
  "scaling-free, 4 guard bits": () => scalingFreeRotator(GUARDED),
  "conventional, 14 steps, 4 guard bits": () => cordicRotator({ steps: 14, guardBits: 4 }),
};

export default defineSuite({
  bits: () => ({
    bare: goodBits(true, 0),
    guarded: goodBits(true, 4),
    plain: goodBits(false, 4),
  }),
  ...measureEach(ROTATORS, async (factory) => {
    const { block, figures } = describeRotator(factory(), rotatorRequest({ inputWidth: 15 }));
    return { ...figures, ...(await cellCost(block)) };
  }),
}).showing([
  paperSection({
    title: "Zhang: adaptive recoding CORDIC",
    part: "The rotator",
    citation:
      'J. Zhang, H. Liu, T. Chen, D. Liu and B. Zhang, "Enhanced Hardware Efficient FFT Processor based on Adaptive Recoding CORDIC", 2012.',
    packages: ["cordic-arc"],
    claims({ bits: { bare, guarded, plain } }) {
      const pair = (values: number[]): string => values.map((value) => figure(value, 1)).join(", ");
      return [
        ["Good bits in cosine and sine, no guard bits", "14", pair(bare)],
        ["The same with 4 guard bits", "14", pair(guarded)],
        [
          "Bits gained on the scaling-free CORDIC, 4 guard bits",
          "2",
          pair(guarded.map((bits, n) => bits - plain[n])),
        ],
      ];
    },
    more: (results) => [
      "Good bits are -log2 of the worst error over all 6435 angles of the core. The table has whole rotators for W1024 " +
        "with 15 bits in, in standard cells mapped for speed. An ARC stage is two adders deep and a conventional one is one.",
      table(
        ["Rotator", "SQNR, dB", "Gates", "Delay, ns", "Latency"],
        (Object.keys(ROTATORS) as (keyof typeof ROTATORS)[]).map((name) => {
          const r = results[name];
          return [name, figure(r.sqnrDb, 1), r.gates, figure(r.delayNs, 2), r.latency];
        }),
      ),
    ],
    corrections: [
      "14 bits holds for the cosine alone, which is all that the paper plots, and only with guard bits.",
      "A 1024th of a turn is 100.53 angle LSBs. The paper multiplies the whole exponent by 100, which is 0.025 rad off at 765. We fold first, and use 3217/32.",
      "The core covers 0 to π/8, so odd eighths of a turn need a stage of 1 + j and 1/√2 that the paper does not show.",
      "Swapping the parts and also negating the angle, as printed, gives the conjugate twiddle. We only swap.",
    ],
  }),
]);
