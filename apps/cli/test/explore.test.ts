import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { fftsmith, useScratchFolder, writeTone } from "./harness.js";

useScratchFolder();

test("generates a winner whose SQNR on the signal is what run reports", async () => {
  writeTone("tone.csv", 900, 5.3);
  const { best, met } = (
    await fftsmith("explore --size 64 --input-width 12 --sqnr 50 --signal tone.csv -o out --json")
  ).json();
  expect(met).toBe(true);
  expect(best.sqnrDb).toBeGreaterThanOrEqual(50);
  expect((await fftsmith("run out/design.json tone.csv --json")).json().sqnrDb).toBeCloseTo(
    best.sqnrDb,
    1,
  );
  expect(readFileSync("out/explore.svg", "utf8")).toMatch(/^<svg[^]*chosen: \d+ LUTs/);
});

test("synthesizes the finalists, and leaves a file of the user's alone", async () => {
  vi.stubEnv("FFTSMITH_CACHE", "cache");
  mkdirSync("out");
  writeFileSync("out/explore.svg", "mine");
  const { stdout } = await fftsmith(
    "explore --size 4 --input-width 8 --sqnr 30 --target ecp5 --synth -o out",
  );
  expect(stdout).toMatch(/^\* +\S+ +\d+ +\d+ .*sdf/m);
  expect(readFileSync("out/explore.svg", "utf8")).toBe("mine");
});

test("an impossible request shows the closest design and generates nothing", async () => {
  const { status, stdout, stderr } = await fftsmith("explore --size 8 --sqnr 400 -o out");
  expect(status).toBe(1);
  expect(stdout).toMatch(/Closest: 2\d\d\.\d+ dB/);
  expect(stderr).toMatch(/word length binds/);
  expect(existsSync("out")).toBe(false);
});

test.each([
  "--size 1000 --sqnr 50",
  "--size 64",
  "--sqnr 50 --lanes 2 --clocks-per-frame 9",
  "--sqnr 50 --start 3",
])("refuses %s", async (flags) => expect((await fftsmith(`explore ${flags}`)).status).toBe(2));
