import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { fftsmith, useScratchFolder, writeTone } from "./harness.js";

useScratchFolder();

const lines = (path: string) => readFileSync(path, "utf8").trimEnd().split("\n");

test("finds a complex tone, and writes spectra, mean power and a plot", async () => {
  writeTone("a&b.csv", 8192, -3);
  const flags = "--sample-rate 64e3 -o out.csv --mean-power power.csv --plot out.svg --json";
  const result = (await fftsmith(`run fft --size 64 --order bit-reversed a&b.csv ${flags}`)).json();
  expect(result).toMatchObject({ frames: 2, overflows: 0, signal: { scale: 1, padding: 0 } });
  expect(result.sqnrDb).toBeGreaterThan(80);
  expect(result.peaks[0]).toMatchObject({
    bin: 61,
    frequencyHz: -3000,
    amplitude: expect.closeTo(8192, 0),
    levelDb: expect.closeTo(-12.04, 1),
  });
  const [header, ...rows] = lines("out.csv");
  expect(header).toBe("frame,bin,re,im");
  expect(rows.map((row) => row.split(",", 2).join())).toEqual(
    rows.map((_, n) => `${n >> 6},${n % 64}`),
  );
  expect(Number(lines("power.csv")[62].split(",")[1]) / (64 * 8192) ** 2).toBeCloseTo(1, 3);
  expect(readFileSync("out.svg", "utf8")).toMatch(/^<svg[^]*a&#38;b\.csv[^]*kHz[^]*bin 61/);
});

test("reports a real signal in the file's own units, without mirror images", async () => {
  writeTone("tone.txt", 0.25, 9, { real: true, length: 100 });
  const { stderr, json } = await fftsmith(
    "run fft --size 64 tone.txt --frames 1 --peaks 64 --json",
  );
  expect(stderr).toMatch(/scaled by 65536/);
  expect(json().largestSample).toBeCloseTo(0.25, 2);
  expect(json().peaks[0]).toMatchObject({
    bin: 9,
    magnitude: expect.closeTo(8, 3),
    amplitude: expect.closeTo(0.25, 4),
  });
  expect(json().peaks.filter(({ bin }) => bin > 32)).toEqual([]);
});

test("takes a start, a scale and centred input, and pads the last frame", async () => {
  writeFileSync("a.txt", "9\n9\n0\n0\n5\n");
  const { stderr } = await fftsmith(
    "run fft --size 4 a.txt --start 2 --scale 2 --swap-halves -o out.csv",
  );
  expect(stderr).toMatch(/zero-padded/);
  expect(lines("out.csv").slice(1)).toEqual(["0,0,10,0", "0,1,10,0", "0,2,10,0", "0,3,10,0"]);
});

test("applies settings", async () => {
  writeTone("tone.csv", 1000, 3);
  const { json } = await fftsmith(
    "run fft --size 64 --direction runtime --set inverse=1 tone.csv --json",
  );
  expect(json().peaks[0].bin).toBe(61);
});

test("a block that is not an FFT writes its own columns", async () => {
  writeTone("tone.csv", 9000, 7, { length: 160 });
  const { json } = await fftsmith("run ofdm-demodulator tone.csv -o out.csv --plot out.svg --json");
  expect(json()).toMatchObject({ frames: 2, rows: 128 });
  expect(json().peaks[0].bin).toBe(7);
  expect(lines("out.csv")[0]).toBe(json().columns.join());
  expect(readFileSync("out.svg", "utf8")).toContain("bin 7");
  expect((await fftsmith("verify ofdm-demodulator tone.csv")).stdout).toContain("128 output beats");
});

test("a floating-point design takes the samples unquantised", async () => {
  writeTone("tone.csv", 3e-9, 5);
  const { json } = await fftsmith(
    "run fft --size 64 --architecture memory --format binary64 tone.csv --json",
  );
  expect(json().signal.scale).toBe(1);
  expect(json().sqnrDb).toBeGreaterThan(290);
  expect(json().peaks[0].amplitude / 3e-9).toBeCloseTo(1, 12);
});

test("silence has no peaks, and still has a plot", async () => {
  writeFileSync("quiet.txt", "0\n0\n0\n");
  expect((await fftsmith("run fft --size 4 quiet.txt --plot out.svg --json")).json().peaks).toEqual(
    [],
  );
  expect(readFileSync("out.svg", "utf8")).not.toMatch(/NaN|Infinity/);
});

test.each([
  ["missing.csv", /missing.csv: no such file/],
  ["empty.csv -o out.csv", /empty/],
  ["words.csv -o out.csv", /line 3/],
  ["short.cs16 -o out.csv", /cut short|whole number/],
  ["tone.csv -o tone.csv", /same file as the signal/],
  ["tone.csv -o a.csv --mean-power a.csv", /same file as --output/],
  ["tone.csv -o out.csv --plot out.png", /must end in .svg/],
  ["tone.csv -o out.csv --plot gone/out.svg", /folder that does not exist/],
  ["tone.csv --start 128", /from 0 to 127/],
  ["tone.csv --channel 2", /channel/],
  ["tone.csv --signal-format mp3", /--signal-format/],
])("%s is refused, and nothing is written", async (line, message) => {
  writeTone("tone.csv", 1000, 3);
  writeFileSync("empty.csv", "");
  writeFileSync("words.csv", "1\n2\nthree\n4\n");
  writeFileSync("short.cs16", new Uint8Array(7));
  const before = readdirSync(".");
  expect(await fftsmith(`run fft --size 8 ${line}`)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
  expect(readdirSync(".")).toEqual(before);
});
