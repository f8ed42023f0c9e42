import { buildRotator, cornerMagnitude, rotatorRequest } from "@fftsmith/core";
import { checkRotator } from "@fftsmith/testbench";
import { expect, test } from "vitest";
import { bypassRotator, multiplierRotator } from "../src/index.js";

test.each([3, 4] as const)("the rotator with %i multipliers conforms", async (multipliers) => {
  await checkRotator(multiplierRotator({ multipliers }));
});

test("any resolution, and more fraction bits than the product has", async () => {
  const requests = [
    { resolution: 1536 },
    { resolution: 6, inputWidth: 6, twiddleWidth: 4, shift: -5 },
    { resolution: 8, inputWidth: 18, inputBound: cornerMagnitude(17) / 2 },
  ];
  await checkRotator(multiplierRotator(), { requests });
});

test("operands are cut to fit a DSP block", async () => {
  const factory = multiplierRotator({ maxDataWidth: 18, maxCoefficientWidth: 18 });
  const requests = [{ resolution: 64, inputWidth: 19, shift: 2, twiddleWidth: 18 }];
  await checkRotator(factory, { requests });
  const { text } = buildRotator(factory, rotatorRequest(requests[0])).hardware.module;
  expect(text).toMatch(/SUM_WIDTH\(18\), \.W_WIDTH\(18\)/);
});

test("the other table layouts and formats conform", async () => {
  const requests = [{ resolution: 128, twiddleWidth: 12 }];
  await checkRotator(multiplierRotator({ table: "quarter", format: "clamped" }), { requests });
  await checkRotator(multiplierRotator({ multipliers: 4, format: "truncated" }), { requests });
});

test("the bypass rotator conforms from W16 up", async () => {
  const results = await checkRotator(bypassRotator(), { mayRefuse: true });
  const refused = results.filter((result) => "refused" in result);
  expect(refused.map(({ request }) => request.resolution)).toEqual([8]);
  // Sines that round to 0 and cosines that round to 1.
  await checkRotator(bypassRotator(), { requests: [{ resolution: 512, twiddleWidth: 5 }] });
});
