import { execFileSync } from "node:child_process";
import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { fftsmith, useScratchFolder, writeTone } from "./harness.js";

useScratchFolder();

const read = (path: string) => readFileSync(path, "utf8");

function contents(folder: string) {
  const paths = readdirSync(folder, { recursive: true }).filter((path) =>
    statSync(join(folder, path)).isFile(),
  );
  return Object.fromEntries(paths.map((path) => [path, read(join(folder, path))]));
}

test("design.json describes the design for scripts", async () => {
  const result = await fftsmith(
    "generate fft --size 16 --scaling scaled --order bit-reversed -o a --json",
  );
  const stored = JSON.parse(read("a/design.json"));
  expect(stored).toMatchObject({
    formatVersion: 1,
    top: "fft16",
    size: 16,
    lanes: 1,
    numberFormat: "fixed",
    inputWidth: 16,
    outputWidth: 16,
    latencyCycles: expect.any(Number),
    order: "bit-reversed",
    gain: 1 / 16,
  });
  expect(stored.files.at(-1)).toBe("rtl/fft16.v");
  expect(result.json().written.sort()).toEqual(Object.keys(contents("a")).sort());
});

test("design.json and the header's command both give the same bytes", async () => {
  await fftsmith("generate fft --size 32 --no-dsp --input-width 9 --name mine -o a");
  await fftsmith("generate a/design.json -o b");
  expect(contents("b")).toEqual(contents("a"));
  const [, line] = /fftsmith (generate .*) -o \./.exec(read("a/rtl/mine.v"));
  await fftsmith(`${line} -o c`);
  expect(contents("c")).toEqual(contents("a"));
});

test("flags override a design.json", async () => {
  await fftsmith("generate fft --size 32 --input-width 9 --no-dsp -o a");
  await fftsmith("generate a --size 8 --dsp -o b");
  await fftsmith("generate fft --size 8 --input-width 9 -o c");
  expect(contents("b")).toEqual(contents("c"));
});

test.each(["axis", "bare"])(
  "the datasheet's command runs the %s testbench in a copy",
  async (port) => {
    await fftsmith(`generate fft --size 16 --interface ${port} -o a`);
    cpSync("a", "some where", { recursive: true });
    rmSync("a", { recursive: true });
    const [command] = /iverilog .*/.exec(read("some where/datasheet.md"));
    const simulate = () =>
      execFileSync("sh", ["-c", command], { cwd: "some where", encoding: "utf8" });
    expect(simulate()).toMatch(/^PASS fft16/m);

    const top = "some where/rtl/fft16.v";
    writeFileSync(top, read(top).replace(".in_re(in_re)", ".in_re(in_im)"));
    expect(simulate).toThrow(
      expect.objectContaining({ stdout: expect.stringMatching(/^FAIL fft16/m) }),
    );
  },
);

test("two cores compile in one design", async () => {
  await fftsmith("generate fft --size 16 -o a");
  await fftsmith("generate fft --size 16 --input-width 8 --name other -o b");
  const files = ["a", "b"].flatMap((folder) =>
    JSON.parse(read(`${folder}/design.json`)).files.map((file) => join(folder, file)),
  );
  execFileSync("iverilog", ["-g2005", "-s", "fft16", "-s", "other", "-o", "both", ...files]);
  expect(existsSync("both")).toBe(true);
});

test.each([
  ["--scaling unscaled", "complex tone"],
  ["--scaling scaled", "real cosine"],
  ["--output-width 19 --order bit-reversed", "complex tone"],
  ["--scaling block", "real cosine"],
])("with %s the datasheet's formula gives the amplitude of a %s", async (flags, tone) => {
  await fftsmith(`generate fft --size 64 ${flags} -o a`);
  writeTone("tone.csv", 12345, 5, { real: tone === "real cosine" });
  await fftsmith("run a/design.json tone.csv -o out.csv");
  const [, bin, re, im, exponent] = read("out.csv").split("\n")[6].split(",").map(Number);
  const formula = new RegExp(`${tone}: +A = (.*)`).exec(read("a/datasheet.md"))[1];
  const amplitude = new Function(
    "sqrt",
    "re",
    "im",
    "exponent",
    `return ${formula.replaceAll("^", "**")}`,
  );
  expect(bin).toBe(5);
  expect(Math.abs(amplitude(Math.sqrt, re, im, exponent) - 12345)).toBeLessThan(4);
});

test("a new design replaces the old one's files and no others", async () => {
  await fftsmith("generate fft --size 16 -o a");
  writeFileSync("a/rtl/mine.v", "mine");
  appendFileSync("a/rtl/fft16.v", "// edited\n");
  const edited = read("a/rtl/fft16.v");
  expect((await fftsmith("generate fft --size 8 -o a")).status).toBe(0);
  await fftsmith("generate fft --size 8 -o b");
  expect(contents("a")).toEqual({ ...contents("b"), "rtl/mine.v": "mine", "rtl/fft16.v": edited });
});

test.each(["design.json", "datasheet.md", "rtl/fft8.v"])(
  "a %s of the user's stops everything",
  async (path) => {
    mkdirSync(dirname(`a/${path}`), { recursive: true });
    writeFileSync(`a/${path}`, '{"formatVersion": 1, "entry": "fft"}');
    const before = contents("a");
    expect(await fftsmith("generate fft --size 8 -o a")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(path),
    });
    expect(contents("a")).toEqual(before);
  },
);

test("so does an edited file, or a link", async () => {
  await fftsmith("generate fft --size 8 -o a");
  appendFileSync("a/rtl/fft8.v", "// edited\n");
  cpSync("a/datasheet.md", "elsewhere.md");
  rmSync("a/datasheet.md");
  symlinkSync("../elsewhere.md", "a/datasheet.md");
  const before = contents("a");
  expect((await fftsmith("generate fft --size 8 --input-width 8 -o a")).stderr).toContain(
    "rtl/fft8.v, datasheet.md",
  );
  expect(contents("a")).toEqual(before);
});

test("a design.json cannot have files outside its folder removed", async () => {
  await fftsmith("generate fft --size 8 -o a");
  cpSync("a/fft8.f", "mine.f");
  writeFileSync("a/design.json", read("a/design.json").replace('"fft8.f"', '"../mine.f"'));
  expect((await fftsmith("generate fft --size 4 -o a")).status).toBe(0);
  expect(existsSync("mine.f")).toBe(true);
});
