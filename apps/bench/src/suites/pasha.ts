import {
  bsdDotAddModule,
  bsdGeometry,
  bsdRoundModule,
  bsdThreeAddModule,
  floatButterflies,
  floatButterfly,
} from "@fftsmith/butterfly-float";
import { ModuleBuilder, range, seededRandom, type Hardware } from "@fftsmith/core";
import { memoryFft } from "@fftsmith/fft-memory";
import {
  BINARY32,
  floatAdder,
  floatFromNumber,
  floatMultiplier,
  floatToNumber,
} from "@fftsmith/float";
import type { Design } from "@fftsmith/synth";
import { defineSuite, figure, measureEach, paperSection, percent, table } from "../index.js";
import { briefSqnrDb, cellMethod, alone, designOf, standardCells } from "./arithmetic/cells.js";

const FORMAT = { ...BINARY32, subnormals: "flush" } as const;
const UNCLOCKED = { clk: "1'b0", ce: "1'b0" };

/** Combinational IEEE operators: each step is its result's name, its operator and its operands. */
function chain(
  inputs: string,
  outputs: string,
  steps: readonly [y: string, Hardware, a: string, b: string][],
): Design {
  const top = new ModuleBuilder("fs_top", "fs_top: IEEE operators in a chain");
  for (const name of inputs.split(" ")) top.input(name, 32);
  for (const name of outputs.split(" ")) top.output(name, 32);
  for (const [y, hardware, a, b] of steps) {
    if (!outputs.split(" ").includes(y)) top.wire(y, 32);
    top.instance(hardware, `make_${y}`, { ...UNCLOCKED, a, b, y });
  }
  return designOf(top);
}

function threeOperandAdder(): Design {
  const {
    exponentWidth: X,
    precision: P,
    productDigits,
    windowDigits,
    wordWidth,
  } = bsdGeometry(FORMAT);
  const top = new ModuleBuilder("fs_top", "fs_top: the three-operand adder and its rounder");
  const [x, y] = ["x", "y"].map((name) => top.input(name, X + 2 * productDigits + 2));
  const shared = { invalid: top.wire("invalid"), exponent: top.wire("exponent", X + 2) };
  const [sum, difference] = ["sum", "unused_difference"].map((name) =>
    top.wire(name, 2 * windowDigits + 2),
  );
  const add = { module: bsdThreeAddModule, parameters: { X, P, WIDTH: productDigits } };
  top.instance(add, "add", { x, y, a: top.input("a", wordWidth), ...shared, sum, difference });
  const round = {
    module: bsdRoundModule,
    parameters: { X, P, WIDTH: windowDigits + 1, PIPELINED: false },
  };
  top.instance(round, "round", {
    ...UNCLOCKED,
    ...shared,
    digits: sum,
    y: top.output("total", wordWidth),
  });
  return designOf(top);
}

const DESIGNS = {
  "three-operand adder": threeOperandAdder,
  "two IEEE adders": () =>
    chain("x y a", "total", [
      ["pair", floatAdder(FORMAT, 0), "x", "y"],
      ["total", floatAdder(FORMAT, 0), "a", "pair"],
    ]),
  "fused half butterfly": () => {
    const { wordWidth: word, twiddleWidth: coded } = bsdGeometry(FORMAT);
    const inputs = { clk: 1, ce: 1, a: word, b0: word, w0: coded, b1: word, w1: coded };
    return alone({ module: bsdDotAddModule, parameters: { PIPELINED: false } }, inputs, {
      sum: word,
      difference: word,
    });
  },
  "separate half butterfly": () =>
    chain("a b0 w0 b1 w1", "sum difference", [
      ["x", floatMultiplier(FORMAT, 0), "b0", "w0"],
      ["y", floatMultiplier(FORMAT, 0), "b1", "w1"],
      ["pair", floatAdder(FORMAT, 0), "x", "y"],
      ["sum", floatAdder(FORMAT, 0), "a", "pair"],
      ["difference", floatAdder(FORMAT, 0), "a", "{~pair[31], pair[30:0]}"],
    ]),
};

/** The real part of `a + b w` for Gaussian data and twiddles at random angles. */
function errors(style: "fused" | "separate"): { rms: number; misrounded: number } {
  const { model } = floatButterfly({ style });
  const random = seededRandom(1);
  const angle = (): number => 2 * Math.PI * random.fraction();
  const gauss = (): number => Math.sqrt(-2 * Math.log(1 - random.fraction())) * Math.cos(angle());
  const trials = range(5000).map(() => {
    const turn = angle();
    const values = [gauss(), gauss(), gauss(), Math.cos(turn), Math.sin(turn)].map(Math.fround);
    const [a, br, bi, wr, wi] = values.map((value) => floatFromNumber(value, BINARY32));
    const exact = values[0] + (values[1] * values[3] - values[2] * values[4]);
    return { exact, result: floatToNumber(model([a, 0n], [br, bi], [wr, wi])[0], BINARY32) };
  });
  return {
    rms: Math.sqrt(
      trials.reduce((sum, { exact, result }) => sum + (result - exact) ** 2, 0) / trials.length,
    ),
    misrounded:
      trials.filter(({ exact, result }) => result !== Math.fround(exact)).length / trials.length,
  };
}

const measurements = {
  ...measureEach({ fused: "fused", separate: "separate" } as const, (style) => ({
    ...errors(style),
    sqnrDb: (["binary32", "binary64"] as const).map((format) =>
      briefSqnrDb(memoryFft({ size: 1024, format, butterfly: floatButterflies({ style }) })),
    ),
  })),
  ...measureEach(DESIGNS, (build) => standardCells(build())),
};

export default defineSuite(measurements).showing([
  paperSection({
    title: "Pasha: signed-digit floating-point butterfly",
    citation:
      'MD. Hameed Pasha and J. Radhika, "A BSD Adder Representation Using FFT Butterfly Architecture".',
    packages: ["butterfly-float", "float", "redundant"],
    designs: [
      "bsd-float-butterfly",
      "fft --architecture memory --format binary32 --butterfly fused",
    ],
    claims(results) {
      const {
        fused,
        separate,
        "fused half butterfly": ours,
        "separate half butterfly": baseline,
      } = results;
      const both = (n: number): string =>
        [fused, separate].map(({ sqnrDb }) => figure(sqnrDb[n], 1)).join(", ");
      return [
        ["Delay over separate operators'", "less", ours.delayNs / baseline.delayNs],
        ["Area over separate operators'", "more", ours.gates / baseline.gates],
        [
          "Three-operand adder's delay over two adders'",
          "less",
          results["three-operand adder"].delayNs / results["two IEEE adders"].delayNs,
        ],
        [
          "Results not correctly rounded: fused, separate",
          "none if fused",
          `${percent(fused.misrounded)}, ${percent(separate.misrounded)}`,
        ],
        ["Rms error over separate operators'", undefined, fused.rms / separate.rms],
        ["SQNR over 4 frames of 1024 points in binary32, dB: fused, separate", undefined, both(0)],
        ["The same in binary64", undefined, both(1)],
      ];
    },
    more: (results) => [
      "The paper gives no figures. Ours are combinational and in binary32, with subnormals flushed. Half a butterfly " +
        "is the real parts of both results; the fused half takes and gives digits, as it would inside a chain. " +
        `Errors are over 5000 Gaussian operands. ${cellMethod()}`,
      table(
        ["Unit", "Gates", "Delay, ns"],
        (Object.keys(DESIGNS) as (keyof typeof DESIGNS)[]).map((name) => [
          name,
          results[name].gates,
          figure(results[name].delayNs, 2),
        ]),
      ),
    ],
    corrections: [
      "Guard and round digits do not make the result correctly rounded, since ten partial products are cut. We bound the error against the larger product.",
      "A zero operand needs a mark that keeps its exponent from setting the alignment.",
      "The adder's figure, the normaliser, the rounding and the converters are not given. Ours normalise and round in signed digits.",
    ],
  }),
]);
