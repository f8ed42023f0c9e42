import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { catalogue, entryOptions } from "@fftsmith/processors";
import { expect, test } from "vitest";
import { DesignCommand } from "../src/design-command.js";
import { createProgram } from "../src/program.js";
import { fftsmith, useScratchFolder } from "./harness.js";

useScratchFolder();

test("list gives the catalogue", async () => {
  const entries = (await fftsmith("list --json")).json();
  expect(entries).toHaveLength(catalogue.length);
  expect(entries).toContainEqual({ name: "fft", kind: "fft", summary: expect.any(String) });
  expect((await fftsmith("list")).stdout).toMatch(/^fft +fft +\w/m);
});

test.each(["--help", "--version", "help run", "verify --help"])("%s succeeds", async (line) => {
  expect(await fftsmith(line)).toMatchObject({
    status: 0,
    stderr: "",
    stdout: expect.stringMatching(/\w/),
  });
});

test("help lists the flags of the design", async () => {
  expect((await fftsmith("generate fft --help")).stdout).toMatch(
    /Flags of fft:[^]*--input-width[^]*--no-dsp/,
  );
});

test.each([
  ["", /Usage: fftsmith/],
  ["genrate", /Did you mean generate/],
  ["generate fft", /required option '-o/],
  ["generate -o out", /missing required argument 'design'/],
  ["generate fft --size 1000 -o out", /power of two, got 1000; try 512 or 1024/],
  ["generate fft --size 2^40 -o out", /from 2 to 65536, got 1099511627776/],
  ["generate fft --size many -o out", /'--size <integer>' argument 'many' is invalid/],
  ["generate fft --input-width 99 -o out", /--input-width must be an integer from 4 to 34, got 99/],
  ["generate fft --name 1st -o out", /Verilog identifier/],
  ["generate fft --name module -o out", /Verilog keyword/],
  ["generate fft --scaling loud -o out", /one of unscaled, scaled, block, got "loud"/],
  ["generate fft --sise 64 -o out", /unknown option '--sise'[^]*Did you mean --size/],
  ["generate ftt -o out", /no design "ftt"; it has .*fft/],
  ["generate gone/design.json -o out", /no file "gone\/design.json"/],
  ["generate notes.txt -o out", /DESIGN must be a catalogue name/],
  ["generate fft --size 8 -o notes.txt", /must be a folder, but is a file/],
  ["generate fft --size 8 -o notes.txt/out", /not a directory/],
  ["run fft", /missing required argument 'signal'/],
  ["verify fft --simulator none", /icarus, verilator/],
  ["verify fft --size 8 --gaps 1", /gaps must be from 0 to 0.99/],
  ["verify fft --size 8 --start 3", /--start needs a signal file/],
  ["verify fft --size 8 --set inverse=1", /no setting inverse/],
  ["synth fft --target z80", /xc7, ecp5, ice40, asic/],
])("%j is refused", async (line, message) => {
  writeFileSync("notes.txt", "mine");
  expect(await fftsmith(line)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
  expect(readdirSync(".")).toEqual(["notes.txt"]);
});

test("flags may come before the design", async () => {
  expect((await fftsmith("generate --no-dsp --size 8 -o out --json fft")).json().size).toBe(8);
  expect(existsSync("out/design.json")).toBe(true);
});

test("no design has an option that a command's own flag would hide", () => {
  const own = createProgram()
    .commands.filter((command) => command instanceof DesignCommand)
    .flatMap((command) => command.options.map((option) => option.attributeName()));
  const clashes = catalogue.flatMap((entry) =>
    entryOptions(entry)
      .filter(({ name }) => own.includes(name) && name !== "target" && name !== "dsp")
      .map(({ name }) => `${entry.name}: ${name}`),
  );
  expect(clashes).toEqual([]);
});
