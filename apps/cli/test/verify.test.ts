import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { fftsmith, useScratchFolder, writeTone } from "./harness.js";

useScratchFolder();

test("passes a design on its own frames, and measures its latency", async () => {
  const { status, json } = await fftsmith("verify fft --size 16 --json");
  const { passed, simulation, checks, latencyCycles, sqnrDb } = json();
  expect([status, passed]).toEqual([0, true]);
  expect(simulation).toMatchObject({ simulator: "icarus", latencyCycles, mismatches: [] });
  expect(checks.map(({ name }) => name)).toContain("worst error");
  expect(sqnrDb).toBeGreaterThan(80);
});

test("takes a signal and settings, and writes a waveform", async () => {
  writeTone("tone.csv", 30000, 4, { length: 40 });
  const flags = "--size 16 --direction runtime --set inverse=1 --waveform out.vcd";
  const { status, stdout } = await fftsmith(`verify fft tone.csv ${flags}`);
  expect(status).toBe(0);
  expect(stdout).toMatch(/48 output beats[^]*PASS fft16\n$/);
  expect(readFileSync("out.vcd", "utf8")).toContain("s_axis_config_tdata");
});

test("passes the bare interface", async () => {
  expect((await fftsmith("verify fft --size 8 --interface bare --frames 3")).status).toBe(0);
});

test("a missing simulator is status 3, with the command that installs it", async () => {
  vi.stubEnv("PATH", "");
  expect(await fftsmith("verify fft --size 4 --simulator verilator")).toMatchObject({
    status: 3,
    stderr: expect.stringMatching(/install verilator/),
  });
});

test("synth counts cells", async () => {
  const { luts, target } = (
    await fftsmith("synth fft --size 2 --input-width 4 --target ecp5 --no-cache --json")
  ).json();
  expect(target).toBe("ecp5");
  expect(luts).toBeGreaterThan(10);
});
