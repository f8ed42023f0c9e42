import { multiplierRotator } from "@fftsmith/complex-multiplier";
import { buildRotator, type Rotator, type RotatorFactory } from "@fftsmith/core";
import { expect, test } from "vitest";
import { checkRotator } from "../src/index.js";

const requests = [{ resolution: 16, inputWidth: 8 }];

function altered(change: (rotator: Rotator) => Partial<Rotator>): RotatorFactory {
  return {
    name: "altered",
    build(request) {
      const rotator = buildRotator(multiplierRotator(), request);
      return { ...rotator, ...change(rotator) };
    },
  };
}

test("a sound rotator passes", async () => {
  const results = await checkRotator(multiplierRotator());
  expect(results.filter((result) => "rotator" in result)).toHaveLength(5);
});

test.each<[string, (rotator: Rotator) => Partial<Rotator>, RegExp]>([
  ["latency", (r) => ({ latencyCycles: r.latencyCycles + 1 }), /out_re/],
  ["lead", (r) => ({ leadCycles: r.leadCycles + 1 }), /out_re/],
  ["gain", () => ({ gain: 1.6 }), /gain must be 1/],
  ["tight bound", () => ({ error: { absolute: 0.1, relative: 0 } }), /times the stated bound/],
  ["loose bound", () => ({ error: { absolute: 50, relative: 0 } }), /far from a multiplier/],
  ["-0", () => ({ rotate: (re) => void re.fill(-0) }), /gave -0/],
])("a wrong %s is caught", async (_, change, message) => {
  await expect(checkRotator(altered(change), { requests })).rejects.toThrow(message);
});

test("refusing everything fails", async () => {
  const factory = { name: "idle", build: () => ({ refused: "never" }) };
  await expect(checkRotator(factory)).rejects.toThrow(/refused: never/);
  await expect(checkRotator(factory, { mayRefuse: true })).rejects.toThrow(/none of the requests/);
});
