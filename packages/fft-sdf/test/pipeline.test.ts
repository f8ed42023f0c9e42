import { describe, expect, it } from "vitest";
import { build, checkBoth } from "./check.js";

const reversed = { order: "bit-reversed" };

describe.each(["xc7", "ice40"])("pipelines shaped for %s", (target) => {
  describe.each(["axis", "bare"])("with %s ports", (ports) => {
    it.each([
      { size: 2, inputWidth: 4 },
      { size: 16, scaling: "scaled", blockRam: false, ...reversed },
      { size: 32, inputWidth: 7, plan: "radix-2-dit", rounding: "truncate", direction: "inverse" },
      { size: 16, inputOrder: "bit-reversed", realInput: true, rounding: "half-up" },
      { size: 8, channels: 2, ...reversed },
      {
        size: 4,
        inputWidth: 7,
        stages: [{ shift: 0, inputShift: 3 }, { shift: 0 }],
        realInput: true,
      },
      { size: 16, channels: 2, scaling: "block", inputWidth: 6 },
      {
        size: 16,
        inputWidth: 9,
        stages: [
          { shift: 0, inputShift: 1 },
          { shift: -1, width: 10 },
          { shift: 1, width: 9 },
          { shift: 0, width: 11 },
        ],
        ...reversed,
      },
    ])("equal their model: %j", async (options) => {
      await checkBoth(build({ ...options, target, interface: ports }));
    });
  });

  it.each(["scaled", "unscaled"])("change size at run time, %s", async (scaling) => {
    await checkBoth(build({ size: 32, minSize: 2, scaling, target, ...reversed }));
  });
});

it("stores no spare bit after rounding its input, and flags nothing at full scale", () => {
  const rest = [{ shift: 0 }, { shift: 0 }];
  const narrow = build({ size: 8, inputWidth: 7, ...reversed });
  const rounded = build({
    size: 8,
    inputWidth: 10,
    stages: [{ shift: 0, inputShift: 3 }, ...rest],
    twiddleWidth: 9,
    ...reversed,
  });
  expect(rounded.structure.memoryBits).toBe(narrow.structure.memoryBits);
  const { re, overflow } = rounded.model({ re: Array(8).fill(511) });
  expect([re[0], Math.max(...overflow)]).toEqual([8 * 63, 0]);
});

describe("dynamic scaling", () => {
  it.each([
    { size: 32, inputWidth: 8, mantissaWidth: 9, minSize: 8, plan: "matrix:1,2,2,1/2,2,2/4,3/4" },
    { size: 16, inputWidth: 5, mantissaWidth: 5, interface: "bare", rounding: "truncate" },
  ])("equals its model: %j", async (options) => {
    await checkBoth(build({ ...options, ...reversed }));
  });
});
