import { createHash } from "node:crypto";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { seededRandom, UsageError } from "@fftsmith/core";
import { afterAll, describe, expect, it } from "vitest";
import { decodeSignal, openSignal } from "../src/index.js";
import { chunk, collect, fmt, i16, join, npy, read, u16, u32, wav } from "./files.js";

const folder = mkdtempSync(`${tmpdir()}/signal-test-`);
afterAll(() => rmSync(folder, { recursive: true }));

const words = i16(1, -2, 3, -4);
const stereo = wav(fmt(1, 2, 16), chunk("data", words));
const extensible = [u16(22, 64), u32(3, 3), "\0\0\x10\0\x80\0\0\xaa\0\x38\x9b\x71"];
const rf64 = join(
  "RF64",
  u32(-1),
  "WAVE",
  chunk("ds64", u32(0, 0, 4, 0, 2, 0, 0)),
  fmt(1, 1, 16),
  chunk("data", words, -1),
);
const rifx = Buffer.from(
  "524946580000002857415645666d7420000000100001000100001f4000003e80000200106461746100000004" +
    "0001fffe",
  "hex",
);
const six = i16(1, 2, 3, 4, 5, 6);

describe.each([
  ["8-bit WAV", "a.wav", wav(fmt(1, 1, 8), chunk("data", join("\0\x80\xff"))), {}, [-128, 0, 127]],
  ["first channel", "a.wav", stereo, {}, [1, 3]],
  ["second channel", "a.wav", stereo, { channel: 1 }, [-2, -4]],
  ["stereo I/Q", "a.wav", stereo, { channel: "iq" }, [1, 3], [-2, -4]],
  ["WAV under another name", "a.dat", stereo, {}, [1, 3]],
  [
    "24-bit WAV among odd chunks",
    "a.wav",
    wav(
      chunk("bext", join("odd")),
      chunk("data", join("\0\0\x80\xff\xff\x7f\xff\xff\xff")),
      fmt(1, 1, 24),
    ),
    {},
    [-(2 ** 23), 2 ** 23 - 1, -1],
  ],
  ["32-bit WAV", "a.wav", wav(fmt(1, 1, 32), chunk("data", u32(2 ** 31))), {}, [-(2 ** 31)]],
  ["float WAV", "a.wav", wav(fmt(3, 1, 32), chunk("data", Float32Array.of(0.5))), {}, [0.5]],
  [
    "extensible WAV",
    "a.wav",
    wav(fmt(0xfffe, 1, 64, ...extensible), chunk("data", Float64Array.of(0.1))),
    {},
    [0.1],
  ],
  ["RF64", "a.wav", rf64, {}, [1, -2]],
  ["big-endian WAV", "a.wav", rifx, {}, [1, -2]],
  ["piped WAV", "a.wav", wav(fmt(1, 1, 16), chunk("data", words, -1)), {}, [1, -2, 3, -4]],
  ["cu8", "a.cu8", join("\0\xff"), {}, [-127.5], [127.5]],
  ["cs8", "a.cs8", join("\x80\x7f"), {}, [-128], [127]],
  ["cs16", "A.CS16", join(words), {}, [1, 3], [-2, -4]],
  ["cf32", "a.cfile", join(Float32Array.of(0.25, -8)), {}, [0.25], [-8]],
  ["a stated raw type", "a.bin", join("\x01\x02"), { format: "ri16_be" }, [258]],
  ["a vector", "a.npy", npy("<i2", "4,", words), {}, [1, -2, 3, -4]],
  ["half floats", "a.npy", npy("<f2", "2, 1", u16(0x3c00, 0xb400)), {}, [1, -0.25]],
  ["64-bit integers", "a.npy", npy("<i8", "1,", BigInt64Array.of(-5n)), {}, [-5]],
  ["complex64", "a.npy", npy("<c8", "1,", Float32Array.of(1, 2)), {}, [1], [2]],
  ["pairs", "a.npy", npy("<i2", "3, 2", six), {}, [1, 3, 5], [2, 4, 6]],
  ["Fortran pairs", "a.npy", npy("<i2", "3, 2", six, "True"), {}, [1, 2, 3], [4, 5, 6]],
  ["a row a channel", "a.npy", npy("<i2", "2, 3", six), { channel: 1 }, [4, 5, 6]],
])("%s", (_, name, bytes, options, re, im?) => {
  it("is read", async () => {
    const expected = { re, im: im ?? re.map(() => 0), length: re.length, complex: !!im };
    expect(await read(name, bytes, options)).toMatchObject(expected);
  });

  it("is read or clearly refused when cut or damaged", async () => {
    const random = seededRandom(1);
    for (let at = 0; at < bytes.length; at++) {
      for (const bad of [bytes.subarray(0, at), bytes.with(at, random.integer(0, 255))]) {
        await read(name, bad, options).catch((error) => expect(error).toBeInstanceOf(UsageError));
      }
    }
  });
});

it.each([
  ["a.wav", join(""), {}, /a.wav: the file is empty/],
  ["a.wav", stereo.subarray(0, -4), {}, /cut short: its data chunk has 4 of 8 bytes/],
  ["a.wav", wav(fmt(1, 1, 16), chunk("data", i16())), {}, /no samples/],
  ["a.wav", wav(fmt(7, 1, 8), chunk("data", words)), {}, /0x7 is compressed/],
  ["a.wav", join("some other kind of file"), {}, /not a WAV file/],
  ["a.wav", stereo, { channel: 2 }, /channel must be from 0 to 1, got 2/],
  ["a.wav", stereo, { columns: [1] }, /columns applies to text/],
  ["a.cs16", join(i16(1, 2, 3)), {}, /6 bytes are not a whole number of 4-byte samples/],
  ["a.bin", join(words), {}, /give its format: wav, cu8/],
  ["a.bin", join(words), { format: "iq" }, /format must be one of/],
  ["a.npz", join("PK\x03\x04"), {}, /zip archive/],
  ["a.csv.gz", join("\x1f\x8b\x08\0"), {}, /gzip/],
  ["a.npy", npy("<i2", "5,", words), {}, /cut short: its array has 8 of 10 bytes/],
  ["a.npy", npy("|O", "1,", words), {}, /integers, floats or complex numbers/],
])("refuses a bad %s (%#)", async (name, bytes, options, cause) => {
  await expect(read(name, bytes, options)).rejects.toThrow(cause);
});

it("streams any range of a long Blob", async () => {
  const ramp = Int32Array.from({ length: 400_000 }, (_, n) => n);
  const signal = await decodeSignal(new File([ramp], "ramp.cs32"));
  const { re, im } = await collect(signal.chunks(30_000, 70_000));
  expect([re.length, re[0], re.at(-1), im.at(-1)]).toEqual([40_000, 60_000, 139_998, 139_999]);
});

describe("SigMF", () => {
  const meta = (global, captures = []) =>
    join(JSON.stringify({ global: { "core:datatype": "ri16_le", ...global }, captures }));

  it("opens by either file and checks the hash", async () => {
    const hash = createHash("sha512").update(words).digest("hex");
    const global = { "core:num_channels": 2, "core:sample_rate": 48000, "core:sha512": hash };
    writeFileSync(`${folder}/a.sigmf-meta`, meta(global));
    await expect(openSignal(`${folder}/a.sigmf-meta`)).rejects.toThrow(
      /a.sigmf-data: no such file/,
    );
    writeFileSync(`${folder}/a.sigmf-data`, words);
    for (const half of ["meta", "data"]) {
      const signal = await openSignal(`${folder}/a.sigmf-${half}`);
      expect(signal).toMatchObject({ sampleRate: 48000, notes: ["reading channel 0 of 2"] });
      expect((await collect(signal.chunks())).re).toEqual([1, 3]);
    }
    writeFileSync(`${folder}/a.sigmf-data`, words.subarray(0, 2));
    await expect(openSignal(`${folder}/a.sigmf-meta`)).rejects.toThrow(
      /does not match core:sha512/,
    );
  });

  it("skips the headers and trailer of another dataset", async () => {
    const captures = [0, 1].map((start) => ({
      "core:sample_start": start,
      "core:header_bytes": 3,
    }));
    const signal = await decodeSignal([
      { name: "b.dat", bytes: join("one", i16(7), "two", i16(8, 9), "!") },
      {
        name: "a.sigmf-meta",
        bytes: meta({ "core:dataset": "b.dat", "core:trailing_bytes": 1 }, captures),
      },
    ]);
    expect((await collect(signal.chunks())).re).toEqual([7, 8, 9]);
  });

  it("reads an archive", async () => {
    const member = (name, body) => {
      const block = Buffer.alloc(1024);
      block.write(name);
      block.write(body.length.toString(8), 124);
      block.write("ustar", 257);
      body.copy(block, 512);
      return block;
    };
    const archive = join(member("a/a.sigmf-data", join(words)), member("a/a.sigmf-meta", meta({})));
    expect((await read("a.sigmf", archive)).re).toEqual([1, -2, 3, -4]);
  });

  it("names what is wrong with the metadata", async () => {
    await expect(read("a.sigmf-meta", "{")).rejects.toThrow(/not valid JSON/);
    await expect(read("a.sigmf-meta", "null")).rejects.toThrow(/core:datatype must be like/);
    await expect(read("a.sigmf-meta", meta({}))).rejects.toThrow(/also needs "a.sigmf-data"/);
  });
});
