import { describe, expect, it } from "vitest";
import {
  ROUNDINGS,
  operatorBlock,
  range,
  roundShift,
  roundingCode,
  saturate,
} from "@fftsmith/core";
import {
  quarterTurnRotator,
  requantizeFrame,
  requantizer,
  rounder,
  saturator,
  shiftRoundModule,
} from "@fftsmith/rtl-lib";
import { assertLintClean, assertMatchesModel, checkRotator } from "@fftsmith/testbench";

const word = (name, width) => ({ name, width, signed: true });
const every8Bits = range(256).map((x) => ({ x: BigInt(x - 128) }));

async function check(options) {
  const block = operatorBlock({ name: "dut", summary: "under test", latencyCycles: 0, ...options });
  await assertLintClean(block);
  await assertMatchesModel(block);
}

describe.each(ROUNDINGS)("rounding %s", (rounding) => {
  it.each([
    [8, 1],
    [8, 3],
    [8, -2],
    [70, 9],
  ])("drops from %i bits %i", (width, shift) =>
    check({
      hardware: rounder(width, width - shift + 1, shift, rounding),
      inputs: [word("x", width)],
      outputs: [word("y", width - shift + 1)],
      model: ({ x }) => ({ y: roundShift(x, shift, rounding) }),
      ...(width === 8 && { stimulus: () => every8Bits }),
    }),
  );

  it("takes every shift at run time", () =>
    check({
      hardware: {
        module: shiftRoundModule,
        parameters: { IN_WIDTH: 8, OUT_WIDTH: 8, SHIFT_WIDTH: 4, ROUNDING: roundingCode(rounding) },
      },
      inputs: [word("x", 8), { name: "shift", width: 4 }],
      outputs: [word("y", 8)],
      model: ({ x, shift }) => ({ y: roundShift(x, Number(shift), rounding) }),
      stimulus: () =>
        range(16).flatMap((shift) => every8Bits.map(({ x }) => ({ x, shift: BigInt(shift) }))),
    }));

  it("rounds, then saturates with a flag", () => {
    const format = { inputWidth: 9, roundedWidth: 8, outputWidth: 6, shift: 2, rounding };
    const hardware = requantizer(format);
    return check({
      hardware,
      latencyCycles: hardware.latencyCycles,
      inputs: [word("in_re", 9), word("in_im", 9), { name: "in_flag", width: 1 }],
      outputs: [word("out_re", 6), word("out_im", 6), { name: "out_flag", width: 1 }],
      model({ in_re, in_im, in_flag }) {
        const [re, im] = [in_re, in_im].map((x) => Float64Array.of(Number(x)));
        const overflow = Uint8Array.of(Number(in_flag));
        requantizeFrame({ re, im, overflow }, format);
        expect(BigInt(re[0])).toBe(saturate(roundShift(in_re, 2, rounding), 6));
        return { out_re: BigInt(re[0]), out_im: BigInt(im[0]), out_flag: BigInt(overflow[0]) };
      },
    });
  });
});

it.each([2, 5, 8, 11])("saturates 8 bits to %i", (width) =>
  check({
    hardware: saturator(8, width),
    inputs: [word("x", 8)],
    outputs: [word("y", width), { name: "overflow", width: 1 }],
    model: ({ x }) => ({ y: saturate(x, width), overflow: BigInt(saturate(x, width) !== x) }),
    stimulus: () => every8Bits,
  }),
);

it("turns by quarters", async () => {
  await checkRotator(quarterTurnRotator(), {
    requests: [
      { resolution: 2, exponents: [0, 1], inputWidth: 4 },
      { resolution: 4, exponents: [0, 1], inputWidth: 40, shift: -2 },
      { resolution: 64, exponents: [0, 16, 32, 48], inputWidth: 11, shift: 3 },
    ],
  });
});
