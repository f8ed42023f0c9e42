import {
  buildRotator,
  fixedCosSin,
  linkVerilog,
  measureRotator,
  operatorBlock,
  range,
  rotatorRequest,
  rotatorSamples,
  seededRandom,
} from "@fftsmith/core";
import { assertLintClean, assertMatchesModel, checkRotator, runVerilog } from "@fftsmith/testbench";
import { describe, expect, test } from "vitest";
import { inverseGain } from "../src/gain.js";
import {
  carrySaveGroupModule,
  CHEN_BINARY32,
  CHEN_BINARY64,
  groupedCordic,
  groupSchedule,
  predictingRotator,
} from "../src/index.js";
import { planGroups, predict } from "../src/schedule.js";

const PRESETS = [
  { format: "binary32", schedule: CHEN_BINARY32, width: 35, bound: -26, latency: 10 },
  { format: "binary64", schedule: CHEN_BINARY64, width: 64, bound: -54, latency: 12 },
];

describe.each(PRESETS)("the $format rotator", ({ schedule, width, bound, latency }) => {
  const cordic = groupedCordic({ ...schedule, width, angleWidth: 11 });
  /** Significands as a float wrapper aligns them: the larger is from 1 to 2. */
  const vector = (random) => {
    const parts = [random.bits(width - 3) | (1n << BigInt(width - 3)), random.bits(width - 2)];
    return (random.integer(0, 1) ? parts : parts.reverse()).map((part) =>
      random.integer(0, 1) ? part : -part,
    );
  };

  test("has 32 rotations in 8 groups, and the published gain", () => {
    expect(cordic.structure).toMatchObject({
      groups: 8,
      rotations: 32,
      multipliers: schedule.tail ? 2 : 0,
    });
    expect(cordic.latencyCycles).toBe(latency);
    expect((inverseGain(cordic.shifts, 80) * 10n ** 18n + 2n ** 79n) >> 80n).toBe(
      857086348448323630n,
    );
  });

  test(`errs by less than 2^${bound} at every twiddle of 8192 points`, () => {
    const random = seededRandom(1);
    let worst = 0;
    for (let angle = -1024; angle < 1024; angle++) {
      const [x, y] = vector(random);
      const [cos, sin] = fixedCosSin(angle, 8192, 100);
      const [u, v] = cordic.model(x, y, angle);
      const misses = [(u << 100n) - (x * cos - y * sin), (v << 100n) - (x * sin + y * cos)];
      const [miss, length] = [
        Math.hypot(...misses.map(Number)) / 2 ** 100,
        Math.hypot(Number(x), Number(y)),
      ];
      expect(miss).toBeLessThan(cordic.error.absolute + cordic.error.relative * length);
      worst = Math.max(worst, miss / length);
    }
    expect(Math.log2(worst)).toBeLessThan(bound);
  });

  test("equals its model", async () => {
    const pair = (port: string) =>
      ["x", "y"].map((part) => ({ name: `${port}_${part}`, width, signed: true }));
    const block = operatorBlock({
      name: "grouped",
      summary: "grouped CORDIC",
      hardware: cordic.hardware,
      latencyCycles: latency,
      inputs: [{ name: "angle", width: 11, signed: true }, ...pair("in")],
      outputs: pair("out"),
      model({ angle, in_x, in_y }) {
        const [out_x, out_y] = cordic.model(in_x, in_y, Number(angle));
        return { out_x, out_y };
      },
      stimulus: (random) =>
        [-1024, 1023, 0, ...range(16).map(() => random.integer(-1024, 1023))].map((angle) => {
          const [in_x, in_y] = vector(random);
          return { angle: BigInt(angle), in_x, in_y };
        }),
    });
    await assertMatchesModel(block, { gaps: 0.1 });
    await assertLintClean(block);
  });
});

test("a group's four directions are four bits of the angle, and nothing else", () => {
  const groups = planGroups(CHEN_BINARY64);
  const random = seededRandom(2);
  for (let top = -6n; top < 6n; top++) {
    const firstFour = range(20).map(() => {
      const { directions } = predict(groups, 63, (top << 60n) + random.bits(60));
      return directions.slice(0, 4).map(Number).join("");
    });
    expect(new Set(firstFour)).toEqual(new Set([(top + 8n).toString(2).padStart(4, "0")]));
  }
});

test("without the repeated shifts, as printed, the prediction leaves its range", () => {
  const { table, direct } = planGroups(CHEN_BINARY64);
  const plain = { table: [table[0]], direct: [{ shifts: [5, 6, 7, 8], angles: [] }], shifts: [] };
  const angles = range(200).map((n) => BigInt(n) << 55n);
  expect(() => angles.map((angle) => predict(plain, 63, angle))).toThrow(/out of range/);
  expect(() =>
    angles.map((angle) => predict({ table, direct, shifts: [] }, 63, angle)),
  ).not.toThrow();
});

test("asked for 54 bits it derives the published groups", () => {
  expect(groupSchedule(54)).toMatchObject({ tableGroups: 5, lastShift: 27, tail: true });
});

test("every accuracy has a schedule that reaches it, with or without a tail", () => {
  for (let bits = 4; bits <= 72; bits++) {
    for (const tail of [false, true]) {
      const cordic = groupedCordic({ ...groupSchedule(bits, tail), width: 8, angleWidth: 6 });
      for (let angle = -32; angle < 32; angle += 9) cordic.predict(angle);
      expect(cordic.error.relative).toBeLessThan(2.5 * 2 ** -bits);
    }
  }
});

test("the rotator meets the contract", async () => {
  expect(await checkRotator(predictingRotator(), { samples: 16 })).toHaveLength(5);
  const requests = [
    { resolution: 8, inputWidth: 4, twiddleWidth: 5 },
    { resolution: 64, twiddleWidth: 21 },
  ];
  await checkRotator(predictingRotator({ tail: true }), { requests, samples: 16 });
});

test.each([12, 16, 20, 40])("the rotator gives %i good bits when asked", (twiddleWidth) => {
  const request = rotatorRequest({ resolution: 4096, inputWidth: twiddleWidth + 6, twiddleWidth });
  const accuracy = measureRotator(
    buildRotator(predictingRotator(), request),
    rotatorSamples(request, 1024),
  );
  expect(accuracy.sqnrDb).toBeGreaterThan(6.02 * (twiddleWidth - 0.5));
  expect(accuracy.shareOfBound).toBeLessThanOrEqual(1);
});

test.each([35, 64])(
  "in a group of %i bits, a bit reaches two places up a rotation and no more",
  async (width) => {
    // An unknown bit spreads through exactly the gates that read it; a carry chain would spread it to the top.
    const bench = `module bench;
    reg clk = 0;
    reg [${4 * width - 1}:0] xy = {${4 * width}{1'b0}};
    wire [${4 * width - 1}:0] out;
    group #(.WIDTH(${width})) dut (.clk(clk), .ce(1'b1), .directions(4'b1010), .in_xy(xy), .out_xy(out));
    initial begin xy[${width - 2}:0] = ~0; xy[${width + 12}] = 1'bx; #1 clk = 1; #1 $display("%b", out); end
  endmodule`;
    const files = { ...linkVerilog(carrySaveGroupModule, "group"), "bench.v": bench };
    const bits = [.../[01x]{140,}/.exec(await runVerilog(files, "bench"))![0]].reverse();
    const reached = bits.flatMap((bit, n) => (bit === "x" ? n % width : []));
    expect(Math.max(...reached)).toBeGreaterThan(12);
    expect(Math.max(...reached)).toBeLessThanOrEqual(12 + 2 * 4);
  },
);
