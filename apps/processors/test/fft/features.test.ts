import { fftChecks, fullScaleNoise, stressFrames } from "@fftsmith/analysis";
import { UsageError, range, type FftBlock } from "@fftsmith/core";
import { assertLintClean, assertMatchesModel } from "@fftsmith/testbench";
import { expect, test } from "vitest";
import { architectures } from "../../src/fft/fft.js";
import { buildDesign } from "../../src/index.js";
import { expectDocTables } from "../doc-table.js";
import { BASE, FEATURES } from "./feature-list.js";

const names = Object.keys(FEATURES);
const build = (options) => buildDesign("fft", { ...BASE, ...options }).block as FftBlock;

function expectWithinBounds(fft: FftBlock) {
  const limits = fft.config.flatMap(({ name, min, max }) => [{ [name]: min }, { [name]: max }]);
  const frames = [{}, ...limits].flatMap((settings) => stressFrames(fft, 1, settings));
  for (const check of fftChecks(fft, frames)) {
    expect(check.measured, `${fft.summary}: ${check.name}`).toBeLessThanOrEqual(check.limit);
  }
}

/** A table's cell: the design is right at the limits of its settings, or refused in words. */
function cell(options) {
  let fft: FftBlock;
  try {
    fft = build(options);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    const named = Object.entries(options).flat().map(String);
    expect(error.message).toMatch(new RegExp(named.join("|").replace("direction", "inverse"), "i"));
    return "no";
  }
  expectWithinBounds(fft);
  return "yes";
}

function pairTable() {
  const rows = names.map((row, index) => [
    `${index + 1}. ${row}`,
    ...names.slice(0, -1).map((column, before) => {
      if (before >= index) return "";
      const oneFlag = Object.keys(FEATURES[row]).some((flag) => flag in FEATURES[column]);
      return oneFlag ? "-" : cell({ ...FEATURES[row], ...FEATURES[column] });
    }),
  ]);
  const head = ["", ...names.slice(1).map((_, index) => String(index + 1))];
  return [head, ...rows];
}

function architectureTable() {
  const rows = names.map((name) => [
    name,
    ...architectures.map(({ name: architecture }) =>
      cell({
        architecture,
        ...FEATURES[name],
        ...("minSize" in FEATURES[name] && { minSize: 8 }),
        // A prefix is whole beats, and a parallel core's beat is its frame.
        ...("cyclicPrefix" in FEATURES[name] &&
          architecture === "parallel" && { cyclicPrefix: 16 }),
      }),
    ),
  ]);
  const head = ["", ...architectures.map(({ name }) => name)];
  return [head, ...rows];
}

test("each feature works with every other and in every architecture, or is refused by name", () =>
  expectDocTables("features.md", { pairs: pairTable(), architectures: architectureTable() }));

test.each([
  { minSize: 4, direction: "runtime", schedule: true, cyclicPrefix: 4, prefixMode: "insert" },
  { minSize: 4, scaling: "block", centred: true, cyclicPrefix: 3, channels: 2 },
  { size: 8, inputOrder: "bit-reversed", direction: "inverse", cyclicPrefix: 2, channels: 2 },
  { size: 24, scaling: "block", centred: true, direction: "runtime", cyclicPrefix: 5 },
  { size: 24, real: true, direction: "inverse", schedule: true, cyclicPrefix: 6 },
  { architecture: "mdc", schedule: true, centred: true, direction: "runtime", cyclicPrefix: 4 },
  { architecture: "split-radix", real: true, cyclicPrefix: 4, maxPrefix: 7 },
  // The in-place engine refuses input, which every wrapper must pass on.
  { architecture: "memory", size: 48, real: true, schedule: true },
  { architecture: "memory", real: true, direction: "inverse" },
  { architecture: "memory", minSize: 8, schedule: true, direction: "runtime", cyclicPrefix: 2 },
])("%o matches its model as its settings change", async (options) => {
  const fft = build(options);
  expectWithinBounds(fft);
  await assertLintClean(fft);
  const run = await assertMatchesModel(fft, { vectors: fft.frameVectors(fullScaleNoise(fft, 2)) });
  expect(run.latencyCycles).toBe(fft.latencyCycles);
  await assertMatchesModel(fft, { gaps: 0.1, stalls: 0.2 });
});

test("a feature that is off adds nothing", () => {
  const off = { real: false, centred: false, schedule: false };
  expect(build(off).verilog()).toEqual(build({}).verilog());
  expect(Object.keys(build({}).verilog()).join()).not.toMatch(/prefix|real|radix3|sched|config/);
});

test("a forward and an inverse core chain with no reorder buffer", () => {
  const forward = build({ order: "bit-reversed" });
  const inverse = build({
    direction: "inverse",
    inputOrder: "bit-reversed",
    inputWidth: forward.outputWidth,
  });
  expect([forward, inverse].map((fft) => fft.structure.memoryWords)).toEqual([15, 15]);
  const [frame] = fullScaleNoise(forward, 1);
  const back = inverse.model(forward.model(frame));
  for (const n of range(16)) expect(Math.abs(back.re[n] / 16 - frame.re[n])).toBeLessThan(2);
});

test("under block scaling a quiet frame after a loud one keeps its bits", async () => {
  const fft = build({ scaling: "block" });
  const [loud] = fullScaleNoise(fft, 1);
  const quiet = { re: range(16).map((n) => (n ? 0 : 3)) };
  const run = await assertMatchesModel(fft, { vectors: fft.frameVectors([loud, quiet]) });
  expect(run.outputs[0].user! >> 16n).toBeGreaterThan(0n);
  expect(run.outputs.slice(16).map(({ data, user }) => [data, user! >> 16n])).toEqual(
    Array(16).fill([3n, 0n]),
  );
});

test("prefix insertion shares its buffer with the sorting", () => {
  const words = (options) => build({ direction: "inverse", ...options }).structure.memoryWords;
  expect(words({ cyclicPrefix: 4 })).toBe(words({}));
});
