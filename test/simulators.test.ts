// Most tests run in Icarus alone, yet the two simulators do not read all Verilog alike.
// Each build takes one core, so they run side by side.
import { buildRotator, rotatorBlock, rotatorRequest, seededRandom } from "@fftsmith/core";
import { catalogue, namedRotator, rotatorNames } from "@fftsmith/processors";
import { assertMatchesModel } from "@fftsmith/testbench";
import { expect, test } from "vitest";
import { checkDesign } from "../scripts/fuzz/check.js";
import { drawDesign } from "../scripts/fuzz/draw.js";

test.concurrent.each(catalogue)(
  "$name is sound in Verilator, under random options",
  async (entry) => {
    const design = drawDesign(entry, seededRandom(1));
    await expect(checkDesign(design, ["verilator"], 1)).resolves.toBeUndefined();
  },
);

test.concurrent.each(rotatorNames)("the rotator %s equals its model in Verilator", async (name) => {
  const rotator = buildRotator(namedRotator(name), rotatorRequest({ resolution: 64 }));
  const { outputs } = await assertMatchesModel(rotatorBlock(rotator), { simulator: "verilator" });
  expect(outputs.length).toBeGreaterThan(64);
});
