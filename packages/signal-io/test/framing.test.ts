import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { afterAll, describe, expect, it } from "vitest";
import { frameSignal, openSignal, spectrumWriter, tableWriter } from "../src/index.js";
import { collect, join, read } from "./files.js";

async function framed(text, options) {
  const framing = await frameSignal(await read("a.txt", text), {
    frameLength: 2,
    inputWidth: 8,
    ...options,
  });
  return { ...framing, ...(await collect(framing)) };
}

describe("framing", () => {
  it.each([
    ["-128\n127", 1, [-128, 127]],
    ["3.0\n-7.0", 1, [3, -7]],
    ["0.0\n0.0", 1, [0, 0]],
    ["128\n5", 0.5, [64, 2]],
    ["1.0\n-1.0", 64, [64, -64]],
    ["0.5\n-1.0", 128, [64, -128]],
    ["127.5\n-127.5", 1, [127, -128]],
    ["1e-300\n0", 2 ** 1003, [86, 0]],
  ])("scales %j by %d", async (text, scale, re) => {
    expect(await framed(text)).toMatchObject({ scale, re, clipped: 0 });
  });

  it("counts what a given scale clips, and says so", async () => {
    const { re, clipped, notes } = await framed("-50\n1\n50\n42", { scale: 3 });
    expect([re, clipped]).toEqual([[-128, 3, 127, 126], 2]);
    expect(notes.join()).toMatch(/scaled by 3 .*2 values do not fit 8 bits/);
  });

  it("starts, stops and pads", async () => {
    const text = "1\n2\n3\n4\n5\n6";
    expect(await framed(text, { start: 1, frames: 2 })).toMatchObject({
      re: [2, 3, 4, 5],
      padding: 0,
    });
    const tail = await framed(text, { start: 3 });
    expect(tail).toMatchObject({ re: [4, 5, 6, 0], frames: 2, samples: 3, padding: 1 });
    expect(tail.notes.at(-1)).toMatch(/zero-padded/);
    await expect(framed(text, { start: 6 })).rejects.toThrow(
      /start must be an integer from 0 to 5/,
    );
    await expect(framed(text, { scale: 0 })).rejects.toThrow(/scale must be a positive/);
  });

  it("leaves floating-point input unscaled", async () => {
    expect((await framed("0.1\n1e9", { numberFormat: "binary32" })).re).toEqual([
      Math.fround(0.1),
      1e9,
    ]);
    expect((await framed("0.1\n1e9", { numberFormat: "binary64" })).re).toEqual([0.1, 1e9]);
  });

  it("refuses to round NaN", async () => {
    const signal = await read("a.cf32", join(Float32Array.of(1, 2, 3, NaN)));
    await expect(frameSignal(signal, { frameLength: 2, inputWidth: 8 })).rejects.toThrow(
      /sample 1 is NaN/,
    );
  });
});

describe("writers", () => {
  const root = mkdtempSync(`${tmpdir()}/writer-test-`);
  afterAll(() => rmSync(root, { recursive: true }));
  const spectrum = { re: [0, 20, 10, 30], im: [0, -2, -1, -3], exponent: [1, 1, 1, 1] };

  async function written(name) {
    const writer = await spectrumWriter(`${root}/${name}`, { bins: [0, 2, 1, 3], exponent: true });
    await writer.write(spectrum);
    await writer.finish();
    await writer.abort();
    return `${root}/${name}`;
  }

  it("writes spectra in natural order", async () => {
    expect(readFileSync(await written("a.csv"), "utf8")).toBe(
      "frame,bin,re,im,exponent\n0,0,0,0,1\n0,1,10,-1,1\n0,2,20,-2,1\n0,3,30,-3,1\n",
    );
    const path = await written("a.npy");
    expect(readFileSync(path, "latin1")).toMatch(/'<c16'.*\(1, 4\)/);
    const { re, im } = await collect((await openSignal(path)).chunks());
    expect([re, im]).toEqual([
      [0, 20, 40, 60],
      [0, -2, -4, -6],
    ]);
  });

  it("keeps headings as text", async () => {
    const writer = await tableWriter(`${root}/t.csv`, ["=1+1", 'a,"b"']);
    await writer.write([[1, 2]]);
    await writer.finish();
    expect(readFileSync(`${root}/t.csv`, "utf8")).toBe(`'=1+1,"a,""b"""\n1,2\n`);
  });

  it("leaves the old file until the new one is whole", async () => {
    const folder = mkdtempSync(`${root}/own-`);
    writeFileSync(`${folder}/old.csv`, "old");
    const writer = await tableWriter(`${folder}/old.csv`, ["x"]);
    await writer.write(Array(200_000).fill([1]));
    await writer.abort();
    expect(readdirSync(folder)).toEqual(["old.csv"]);
    expect(readFileSync(`${folder}/old.csv`, "utf8")).toBe("old");
    await expect(tableWriter(`${folder}/a.txt`, [])).rejects.toThrow(/end in .csv or .npy/);
    await expect(tableWriter(`${folder}/no/a.csv`, [])).rejects.toThrow(/no such file or folder/);
    await expect(openSignal(folder)).rejects.toThrow(/is a folder/);
  });
});
