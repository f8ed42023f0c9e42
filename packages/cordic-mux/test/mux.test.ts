import { range } from "@fftsmith/core";
import { assertLintClean, assertMatchesModel } from "@fftsmith/testbench";
import { expect, test } from "vitest";
import { CHAUDHARY_MUX, muxSinCos, type MuxOptions } from "../src/index.js";

/** Cosine, sine and residual at each whole degree. */
function sweep(change: MuxOptions) {
  const { model } = muxSinCos({ ...CHAUDHARY_MUX, ...change });
  return range(91).map((degrees) =>
    Object.values(model({ in_degrees: BigInt(degrees) })).map(Number),
  );
}

function errors(change: MuxOptions) {
  const all = sweep(change).flatMap(([cos, sin], degrees) => [
    cos - 100 * Math.cos((degrees * Math.PI) / 180),
    sin - 100 * Math.sin((degrees * Math.PI) / 180),
  ]);
  const rms = Math.sqrt(all.reduce((sum, error) => sum + error ** 2, 0) / all.length);
  return [Math.max(...all.map(Math.abs)), rms].map((value) => +value.toFixed(2));
}

test.each<MuxOptions>([
  CHAUDHARY_MUX,
  { ...CHAUDHARY_MUX, pipelined: false, adders: "carry-free" },
  { ...CHAUDHARY_MUX, muxStages: 0, adders: "hybrid", guardBits: 3 },
  { ...CHAUDHARY_MUX, muxStages: 0, startPort: true, pipelined: false },
  {},
  { outputWidth: 5, phaseWidth: 3, muxStages: 6, pipelined: false },
  { outputWidth: 11, phaseWidth: 19, muxStages: 5, adders: "carry-free", registersAfter: [3, 7] },
  { outputWidth: 32, muxStages: 2, constants: "nearest" },
])("Verilog equals the model, which is within its bound: %j", async (options) => {
  const block = muxSinCos(options);
  await assertLintClean(block);
  await assertMatchesModel(block, { gaps: 0.2 });
  for (const check of block.checks!(1)) expect(check.measured).toBeLessThanOrEqual(check.limit);
});

test("the published outputs", () => {
  const [plain, mux] = [sweep({ muxStages: 0 }), sweep({})];
  expect([60, 45, 0, 90].map((degrees) => plain[degrees].slice(0, 2))).toEqual([
    [50, 87],
    [69, 73],
    [100, 0],
    [0, 100],
  ]);
  expect([60, 45, 0].map((degrees) => mux[degrees].slice(0, 2))).toEqual([
    [50, 86],
    [69, 72],
    [100, -2],
  ]);
  expect([4, 5, 6].map((stages) => sweep({ stages, registersAfter: [] })[60][2])).toEqual([
    -5, -1, 1,
  ]);
  expect(muxSinCos(CHAUDHARY_MUX).latencyCycles).toBe(4);
});

test("errors over the quadrant", () => {
  expect(errors({ muxStages: 0 })).toEqual([5.81, 1.87]);
  expect(errors({})).toEqual([5.1, 1.81]);
  expect(errors({ adders: "carry-free" })[0]).toBeLessThanOrEqual(5.16);
});

test("with three guard bits the multiplexers change nothing", () => {
  expect(sweep({ guardBits: 3 })).toEqual(sweep({ guardBits: 3, muxStages: 0 }));
});

test("k stages take 2^k - 2 multiplexers and no vector adder", () => {
  const counts = [2, 3, 4, 5].map(
    (muxStages) => muxSinCos({ ...CHAUDHARY_MUX, muxStages }).structure,
  );
  expect(counts.map(({ multiplexers, adders }) => [multiplexers, adders])).toEqual([
    [2, 8],
    [6, 6],
    [14, 4],
    [30, 2],
  ]);
  // The constants 99, 53, 83 and 7 reach the Verilog.
  expect(muxSinCos(CHAUDHARY_MUX).module.text).toContain(".VECTORS(32'h63355307)");
});

test.each(["binary", "carry-free"] as const)(
  "at 8 bits, every phase is right and none flips sign: %s",
  (adders) => {
    const block = muxSinCos({ outputWidth: 8, adders });
    for (const in_phase of range(1024).map(BigInt)) {
      expect(block.errors({ in_phase })[0].measured).toBeLessThan(1.3);
      expect(
        Object.values(block.model({ in_phase })).every((part) => part ** 2n <= 127n ** 2n),
      ).toBe(true);
    }
  },
);

test("bad options are named", () => {
  expect(() => muxSinCos({ muxStages: 1 })).toThrow(/muxStages must be 0, or at least 2/);
  expect(() => muxSinCos({ guardBits: 0 })).toThrow(/overflow 16 bits; give more guardBits/);
  expect(() => muxSinCos({ startPort: true })).toThrow(/startPort needs muxStages 0/);
  expect(() => muxSinCos(CHAUDHARY_MUX).model({ in_degrees: 91n })).toThrow(/from 0 to 90/);
});
