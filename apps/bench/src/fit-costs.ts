// Fits the cost model of `explore` to the stored results of the cost-model suite:
//   npm run bench -- cost-model/ && npm run dev apps/bench/src/fit-costs.ts
import { join } from "node:path";
import { fitWeights, type CostSample } from "@fftsmith/analysis";
import { TARGETS, UsageError, type Target } from "@fftsmith/core";
import { buildDesign, costTerms } from "@fftsmith/processors";
import { format } from "prettier";
import { findRoot, readStored, writeWhole } from "./store.js";
import type { Observation } from "./suites/cost/observe.js";

/** LUTs for one of each term, as reading the Verilog suggests. The fit starts from these. */
const GUESSES: Readonly<Record<string, number>> = {
  each: 15,
  butterflyBits: 4,
  turningBits: 4.5,
  roundBits: 1.5,
  delayBits: 1,
  queueBits: 0.7,
  bankBits: 0.5,
  counterBits: 0.7,
  queueCounterBits: 2,
  commutatorBits: 2,
  waitingBits: 1,
  indexBits: 0.7,
  shellBits: 1,
  addressBits: 2,
  crossbarBits: 3,
  twistBits: 0.7,
  twistAddressBits: 2,
  secondBufferBits: 2,
  portBits: 1,
  dataBits: 1.5,
  tableBits: 0.03,
  foldBits: 4,
  plainFoldBits: 2.5,
  adderBits: 1,
  inputBits: 0.3,
  adders: 1,
  selectBits: 1,
  angleBits: 1,
  productBits: 1,
  joinBits: 1,
  softBits: 1,
};

/** A gate is far less than a LUT, and there memory and registers count too. */
const ASIC_FACTORS: Readonly<Record<string, number>> = {
  tableBits: 0.5,
  delayBits: 0.55,
  queueBits: 1,
};

/** The whole design, and each stage's rotators. Those are small and counted less surely, so they weigh less. */
function samplesOf({ options, logic, rotators }: Observation): CostSample[] {
  const terms = costTerms(buildDesign("fft", options));
  const sum = (stage?: number): Record<string, number> => {
    const sums: Record<string, number> = {};
    for (const term of terms.filter((each) => stage === undefined || each.stage === stage)) {
      const name = `${term.kind} ${term.name}`;
      sums[name] = (sums[name] ?? 0) + term.amount;
    }
    return sums;
  };
  const parts = Object.entries(rotators).map(([stage, cost]) => ({
    terms: sum(Number(stage)),
    cost,
    scale: cost + logic / 2,
  }));
  return [{ terms: sum(), cost: logic }, ...parts];
}

function fit(
  target: Target,
  observations: readonly Observation[],
): Record<string, Record<string, number>> {
  if (observations.length === 0)
    throw new UsageError(`run first: npm run bench -- "cost-model/${target}"`);
  const samples = observations.flatMap(samplesOf);
  const names = [...new Set(samples.flatMap(({ terms }) => Object.keys(terms)))].sort();
  const guessOf = (term: string): number =>
    GUESSES[term] * ((target === "asic" && ASIC_FACTORS[term]) || 1);
  const guess = Object.fromEntries(names.map((name) => [name, guessOf(name.split(" ")[1])]));
  const weights: Record<string, Record<string, number>> = {};
  for (const [name, weight] of Object.entries(fitWeights(samples, guess))) {
    const [kind, term] = name.split(" ");
    (weights[kind] ??= {})[term] = Number(weight.toPrecision(3));
  }
  return weights;
}

const root = findRoot();
const stored = Object.entries(readStored(root, "cost-model"));
const fitted = TARGETS.map((target) => {
  const own = stored.filter(([name]) => name.startsWith(`${target} fitted`));
  return [
    target,
    fit(
      target,
      own.map(([, { figures }]) => figures as Observation),
    ),
  ];
});
const source = `// Written by apps/bench/src/fit-costs.ts from synthesis results; do not edit.
import type { Target } from "@fftsmith/core";

/** The logic that one of each term costs, by target and by kind of architecture or rotator. */
export const WEIGHTS: Record<Target, Record<string, Record<string, number>>> = ${JSON.stringify(Object.fromEntries(fitted))};
`;
const path = "apps/processors/src/explored/cost/weights.ts";
writeWhole(join(root, path), await format(source, { parser: "typescript", printWidth: 100 }));
console.log(`wrote ${path}`);
