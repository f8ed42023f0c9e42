import { digitRotatorBlock } from "@fftsmith/cordic-redundant";
import {
  buildRotator,
  measureRotator,
  range,
  rotatorRequest,
  rotatorSamples,
} from "@fftsmith/core";
import { digitsFromBinary, digitsValue, fromPosibits, toPosibits } from "@fftsmith/redundant";
import { assertLintClean, assertMatchesModel, checkRotator, runVerilog } from "@fftsmith/testbench";
import { describe, expect, test } from "vitest";
import {
  MAHDAVI_RIC,
  MAHDAVI_RIC_AS_PRINTED,
  ricCore,
  ricRotator,
  ricSchedule,
} from "../src/index.js";

const spell = (rotations) =>
  rotations.map(({ sign, shift }) => `${sign < 0 ? "-" : "+"}${shift}`).join(" ");
const angleOf = (rotations) =>
  rotations.reduce((sum, { sign, shift }) => sum + sign * Math.atan(2 ** -shift), 0);

describe("the published schedule", () => {
  const schedule = ricSchedule();
  const codes = range(403);

  test("has the coarse table", () => {
    expect(schedule.coarse.map(({ sum }) => sum)).toEqual([
      0, 16, 32, 48, 63, 79, 95, 111, 119, 135, 151, 167, 181, 201, 217, 233, 249, 264, 280, 296,
      320, 336, 352, 352, 382, 382,
    ]);
    expect(Math.max(...schedule.coarse.map(({ rotations }) => rotations.length))).toBe(3);
  });

  test("recodes each window into at most three rotations of the same sum", () => {
    expect(schedule.windows).toHaveLength(1);
    schedule.windows[0].rotations.forEach((rotations, value) => {
      expect(rotations.length).toBeLessThanOrEqual(3);
      expect(rotations.reduce((sum, { sign, shift }) => sum + sign * 2 ** (8 - shift), 0)).toBe(
        value,
      );
    });
  });

  test("turns the worked angles", () => {
    expect([201, 302, 383].map((code) => spell(schedule.rotations(code)))).toEqual([
      "+1 +2 +4 +6",
      "+0 +2 +4 +4 +6 +7",
      "+0 +1 +3 +3 -8",
    ]);
  });

  test("uses 4.23 of its 6 stages on average", () => {
    const active = codes.map((code) => schedule.rotations(code).length);
    expect(range(7).map((n) => active.filter((count) => count === n).length)).toEqual([
      1, 6, 25, 69, 122, 126, 54,
    ]);
  });

  test("misses no angle by more than 0.00256 rad", () => {
    const misses = codes.map((code) => Math.abs(angleOf(schedule.rotations(code)) - code / 256));
    expect(Math.max(...misses)).toBeLessThanOrEqual(0.00256);
  });

  test("with a second window alone overflows the first, and stops at 10.5 bits", () => {
    const wider = ricSchedule({ fractionBits: 13, coarseBits: 4 });
    const all = range(wider.lastCode + 1);
    expect(all.filter((code) => wider.fields(code)[1] === 32)).toEqual(
      range(13).map((n) => 12275 + n),
    );
    const worst = Math.max(
      ...all.map((code) => Math.abs(angleOf(wider.rotations(code)) - code / 8192)),
    );
    expect(Math.log2(worst)).toBeCloseTo(-10.5, 0);
  });
});

test("as printed it has 12 + 1 + 6 adders and leaves a butterfly one of its 10 clocks", () => {
  const core = ricCore({ ...MAHDAVI_RIC_AS_PRINTED, width: 16 });
  expect(core.structure).toEqual({
    rotationStages: 6,
    rotationAdders: 12,
    angleAdders: 1,
    scaleAdders: 6,
  });
  expect([core.latencyCycles, ricCore({ ...MAHDAVI_RIC, width: 16 }).latencyCycles]).toEqual([
    9, 9,
  ]);
});

test.each([
  [MAHDAVI_RIC, 0.27],
  [{ scaleTerms: 4 }, 0.61],
  [MAHDAVI_RIC_AS_PRINTED, 1.85],
])("%j errs by about %f percent at worst", (options, percent) => {
  const core = ricCore({ ...options, width: 24 });
  const [x, y] = [2n ** 22n, 0n].map((part) => toPosibits(digitsFromBinary(part, 24), 24));
  const misses = range(403).map((angle) => {
    const [re, im] = core
      .model(x, y, { quadrant: 0, angle })
      .map((w) => Number(digitsValue(fromPosibits(w, 24))));
    return Math.hypot(re / 2 ** 22 - Math.cos(angle / 256), im / 2 ** 22 - Math.sin(angle / 256));
  });
  expect(100 * Math.max(...misses)).toBeCloseTo(percent, 1);
  expect(Math.max(...misses)).toBeLessThan(core.error.relative * 1.01);
});

test.each([
  { ...MAHDAVI_RIC, width: 16 },
  { ...MAHDAVI_RIC_AS_PRINTED, width: 11, gating: false },
  { fractionBits: 6, width: 8 },
  { fractionBits: 13, coarseBits: 4, width: 19 },
  { fractionBits: 27, width: 20 },
])("takes any encoding and a new angle every clock: %j", async (options) => {
  const block = digitRotatorBlock(ricCore(options));
  await assertMatchesModel(block, { gaps: 0.1 });
  await assertLintClean(block);
  expect(block.checks!(1)[0].measured).toBeLessThanOrEqual(1);
});

test.each([true, false])(
  "with gating %s, only then does no adder switch in a skipped stage",
  async (gating) => {
    const stages = range(6).map((n) => `dut.operator.stage${n}`);
    const watched = stages.flatMap((stage) =>
      ["own_re", "own_im", "term_re", "term_im"].map((w) => `${stage}.${w}`),
    );
    // Angle 0 skips every stage.
    const bench = `module bench;
    reg clk = 0;
    reg [31:0] re, im;
    integer changes = 0, t;
    ric dut (.clk(clk), .ce(1'b1), .quadrant(2'd0), .angle(9'd0), .in_re(re), .in_im(im));
    always @(${watched.join(", ")}) if (t > 12) changes = changes + 1;
    initial begin
      for (t = 0; t < 40; t = t + 1) begin re = $random; im = $random; #1 clk = 1; #1 clk = 0; end
      $display("changes %0d", changes);
      $finish;
    end
  endmodule`;
    const files = digitRotatorBlock(ricCore({ width: 16, gating }), "ric").verilog();
    const changes = Number(
      /changes (\d+)/.exec(await runVerilog({ ...files, "bench.v": bench }, "bench"))![1],
    );
    expect(changes === 0).toBe(gating);
  },
);

test("the rotator meets the contract", async () => {
  expect(await checkRotator(ricRotator(), { samples: 16 })).toHaveLength(5);
  await checkRotator(ricRotator(MAHDAVI_RIC), { requests: [{ resolution: 16 }], slack: Infinity });
});

test.each([12, 16, 20, 27])("the rotator gives %i good bits when asked", (twiddleWidth) => {
  const request = rotatorRequest({ resolution: 4096, inputWidth: twiddleWidth + 6, twiddleWidth });
  const accuracy = measureRotator(
    buildRotator(ricRotator(), request),
    rotatorSamples(request, 768),
  );
  expect(accuracy.sqnrDb).toBeGreaterThan(6.02 * (twiddleWidth - 0.5));
  expect(accuracy.shareOfBound).toBeLessThanOrEqual(1);
});

test("what it cannot do is refused with the limit", () => {
  expect(ricRotator().build(rotatorRequest({ twiddleWidth: 28 }))).toEqual({
    refused: expect.stringContaining("at most 27 good bits"),
  });
  expect(() => ricSchedule().rotations(403)).toThrow(/angle must be an integer from 0 to 402/);
});

test("every precision up to 24 bits has a schedule that reaches it", () => {
  for (let fractionBits = 6; fractionBits <= 24; fractionBits++) {
    expect(ricCore({ fractionBits, width: 8 }).error.relative).toBeLessThan(
      2 ** (1 - fractionBits),
    );
  }
});
