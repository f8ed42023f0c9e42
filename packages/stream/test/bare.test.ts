import { assertLintClean, assertMatchesModel } from "@fftsmith/testbench";
import { expect, test } from "vitest";
import { fftBlock } from "../src/index.js";
import { toyCore } from "./toy-core.js";

test.each([
  [{}, "forward"],
  [{ lanes: 2, exponentWidth: 2 }, "inverse"],
  [{ numberFormat: "binary32", width: 32 }, "inverse"],
] as const)("%o, %s, matches its model under a random clock enable", async (options, direction) => {
  const block = fftBlock(toyCore(options), { interface: "bare", direction });
  await assertLintClean(block);
  await assertMatchesModel(block, { gaps: 0.3, resetAtCycle: 11 });
});

test("there are ports only for what the core can produce", () => {
  const ports = (core) => fftBlock(core, { interface: "bare" }).ports.map((port) => port.name);
  const always = ["clk", "rst", "ce", "in_re", "in_im", "out_re", "out_im", "out_start"];
  expect(ports({ ...toyCore(), canOverflow: false })).toEqual(always);
  expect(ports(toyCore({ exponentWidth: 2 }))).toEqual([...always, "out_overflow", "out_exponent"]);
});

test("cores that need more ports are refused", () => {
  const bare = { interface: "bare" } as const;
  expect(() => fftBlock(toyCore(), { ...bare, direction: "runtime" })).toThrow("to set inverse");
  expect(() => fftBlock(toyCore({ pause: 3 }), bare)).toThrow("gives 8 every 11 clocks; use axis");
});
