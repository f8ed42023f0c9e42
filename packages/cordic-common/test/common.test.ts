import { operatorBlock, range, seededRandom, type RotatorFactory } from "@fftsmith/core";
import { assertLintClean, assertMatchesModel, checkRotator } from "@fftsmith/testbench";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as common from "../src/index.js";

const { ONE, applyFactors, arithmeticFor, signedDigits, termsValue } = common;

test("angles and gains are the textbook's", () => {
  expect(range(6).map((i) => common.atanTurns(i, 20))).toEqual([
    131072, 77376, 40884, 20753, 10417, 5213,
  ]);
  expect(range(10).map((n) => +common.cordicGain(range(n + 1)).toFixed(4))).toEqual([
    1.4142, 1.5811, 1.6298, 1.6425, 1.6457, 1.6465, 1.6467, 1.6467, 1.6468, 1.6468,
  ]);
});

test.each([7, 20, 52])("the Verilog's %i-bit angles equal the model's", async (width) => {
  const count = 50;
  const angles = range(count).reduce(
    (word, i) => word | (BigInt(common.atanTurns(i, width)) << BigInt(i * width)),
    0n,
  );
  const block = operatorBlock({
    name: "table_of_angles",
    summary: "angles",
    latencyCycles: 0,
    hardware: { module: common.cordicAnglesModule, parameters: { WIDTH: width, COUNT: count } },
    inputs: [],
    outputs: [{ name: "angles", width: width * count }],
    model: () => ({ angles }),
    stimulus: () => [{}, {}],
  });
  await assertMatchesModel(block);
});

test("signed digits keep the value and are never adjacent", () => {
  expect(signedDigits(111, 0).map(({ sign, shift }) => sign * 2 ** -shift)).toEqual([128, -16, -1]);
  const property = fc.property(fc.integer(), (value) => {
    const terms = signedDigits(value, 9);
    expect(termsValue(terms)[0]).toBe(value / 512);
    expect(terms.slice(1).every((term, n) => term.shift > terms[n].shift + 1)).toBe(true);
  });
  fc.assert(property, { seed: 1 });
});

test("doubles and BigInt agree up to 52 bits", () => {
  const word = fc.integer({ min: -(2 ** 50), max: 2 ** 50 });
  const shifts = fc.integer({ min: 0, max: 60 });
  const property = fc.property(
    word,
    word,
    shifts,
    fc.constantFrom(...common.CUTS),
    (a, b, shift, cut) => {
      const [narrow, wide] = [52, 53].map(arithmeticFor).map((math) => {
        const sum = math.shiftAdd(math.of(a, 0), -1, math.of(b, 0), shift, cut);
        return math.round(sum, 1, "even");
      });
      expect(narrow).toBe(wide);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test.each([
  ["nearest", "every", 5],
  ["floor", "output", 4],
  ["nearest", "none", 1],
  ["floor", "every", 2],
] as const)("a steered unit equals its model: %s, %s, %i terms", async (cut, registers, terms) => {
  const random = seededRandom(terms);
  const term = () => ({
    sign: random.integer(0, 1) ? (1 as const) : (-1 as const),
    shift: random.integer(0, 13),
    imaginary: random.integer(0, 1) === 1,
  });
  const choices = range(terms + 1).map((n) => [
    { ...ONE, shift: n ? 0 : -1 },
    ...range(terms - 1).map(() => (random.integer(0, 3) ? term() : null)),
  ]);
  const width = 11;
  const unit = common.shiftAddUnit({ name: "fs_unit", width, choices, cut, registers });
  const word = (name: string) => ({ name, width, signed: true });
  const block = operatorBlock({
    name: "steered",
    summary: "unit",
    latencyCycles: unit.latencyCycles,
    hardware: unit,
    inputs: [{ name: "control", width: unit.controlWidth }, word("in_x"), word("in_y")],
    outputs: [word("out_x"), word("out_y")],
    stimulus: () =>
      range(200).map((n) => ({
        control: unit.control(choices[n % choices.length]),
        in_x: BigInt.asIntN(width, random.bits(width)),
        in_y: BigInt.asIntN(width, random.bits(width)),
      })),
    model({ control, in_x, in_y }) {
      const chosen = choices.filter((choice) => unit.control(choice) === control).slice(0, 1);
      const [x, y] = applyFactors(arithmeticFor(64), in_x, in_y, chosen, cut) as bigint[];
      return { out_x: BigInt.asIntN(width, x), out_y: BigInt.asIntN(width, y) };
    },
  });
  await assertLintClean(block);
  await assertMatchesModel(block, { gaps: 0.2 });
});

test("a core for 0 and -45 degrees becomes a rotator for W8", async () => {
  const half = common.nearestTerms(Math.SQRT1_2 * 2, 2 ** -14);
  const diagonal = [...half, ...half.map((term) => ({ ...term, imaginary: true }))];
  const choices = [[{ ...ONE, shift: -1 }], common.conjugate(diagonal)];
  const factory: RotatorFactory = {
    name: "eighths",
    build: (request) =>
      common.refuseUnfoldable(request) ??
      common.foldedRotator(request, {
        name: "eighths",
        summary: "eighths of a turn",
        fold: "nearest",
        guardBits: common.guardBitsFor(diagonal.length),
        peakGain: 2.01,
        noise: common.noiseBound([diagonal], "nearest"),
        relativeError: 2 ** -14,
        resultShift: 1,
        leadCycles: 0,
        wire(top, core) {
          const { width, angle } = core;
          const unit = common.shiftAddUnit({ name: "fs_turn", width, choices, cut: "nearest" });
          const control = common.selectControl(unit, angle, 1, choices.entries());
          const out = common.placeUnit(top, unit, "turn", { ...core, control });
          return { ...out, latencyCycles: unit.latencyCycles, structure: {} };
        },
        schedule: (angle) => [choices[-angle + 0]],
        turn: (math, x, y, factors) => applyFactors(math, x, y, factors, "nearest"),
      }),
  };
  const results = await checkRotator(factory, {
    mayRefuse: true,
    requests: [
      { resolution: 8, inputWidth: 12 },
      { resolution: 8, exponents: [3], inputWidth: 9 },
      { resolution: 12 },
    ],
  });
  expect(results.map((result) => "refused" in result)).toEqual([false, false, true]);
});
