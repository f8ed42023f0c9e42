import { range } from "@fftsmith/core";
import { simulate } from "@fftsmith/testbench";
import { twiddleValues } from "@fftsmith/twiddle-rom";
import { describe, expect, test } from "vitest";
import { composedTwiddles } from "../../src/memory/eleven-twiddles.js";
import { build, expectSound, moduleNames, noise, runSelfTests, sqnr } from "./helpers.js";

describe("radix4-cordic-fft", () => {
  test.each([
    [16, 74],
    [64, 68],
    [256, 62],
    [1024, 56],
  ])("%i points reach %i dB with no table and no multiplier", (size, least) => {
    const fft = build("radix4-cordic-fft", { size });
    expect(sqnr(fft, noise(fft, 15, 2048 / size))).toBeGreaterThan(least);
    expect(fft.structure).toMatchObject({ rotators: 3, steps: 48, banks: 4 });
    expect(fft.structure.multipliers ?? fft.structure.tableWords).toBeUndefined();
  });

  test("Verilog equals the model, and stored directions give the same bits", async () => {
    const [computed, stored] = ["computed", "stored"].map((directions) =>
      build("radix4-cordic-fft", { size: 64, directions }),
    );
    const frames = noise(computed, 16, 2);
    expect(stored.model(frames[0])).toEqual(computed.model(frames[0]));
    await expectSound(computed, frames);
  });
});

describe("bist-fft64", () => {
  const fft = build("bist-fft64");

  test("the 32 twiddles come from 11 constants, and eight differ from a rounded table", () => {
    const [twiddles, { re, im }] = [composedTwiddles(), twiddleValues(64, 14)];
    expect([twiddles[1], twiddles[8]]).toEqual([
      [16305, -1606],
      [11585, -11585],
    ]);
    const differing = range(32).filter((k) => twiddles[k][0] !== re[k] || twiddles[k][1] !== im[k]);
    expect(differing).toEqual([10, 11, 13, 14, 26, 27, 29, 30]);
    const stored = fft.verilog()["bist_fft64_eleven_twiddles.v"].match(/= \{-?16'sd.*\}/g);
    expect(new Set(stored).size).toBe(11);
    expect(moduleNames(fft)).not.toMatch(/rom/);
  });

  test("Verilog equals the model, at 66 dB, with a three-clock butterfly", async () => {
    expect(sqnr(fft, noise(fft, 15, 30))).toBeGreaterThan(66);
    expect(fft.verilog()["bist_fft64_rotator_butterfly.v"]).toMatch(/Latency: 3 enabled clocks/);
    await expectSound(fft, noise(fft, 16, 3));
  });

  test("the self-test fails on a stuck bit in a RAM or an adder, and passes after", async () => {
    const faults = [
      { net: "fft.core.buffer0_read_data[35]", level: 0 },
      { net: "fft.core.butterfly0.span1[2]", level: 1 },
    ];
    const verdicts = await runSelfTests(fft, [undefined, ...faults, undefined]);
    expect(verdicts).toEqual([true, false, false, true]);
  });

  test.each([
    ["one bit of a twiddle constant", "eleven_twiddles", "16'sd13623", "16'sd13619"],
    [
      "one bit of one RAM word",
      "ram",
      "words[write_addr] <= write_data",
      "words[write_addr] <= write_data | (write_addr == 9)",
    ],
  ])("the self-test catches %s", async (_, module, sound, faulty) => {
    const files = fft.verilog();
    const file = `bist_fft64_${module}.v`;
    expect(files[file]).toContain(sound);
    const broken = {
      ...fft,
      verilog: () => ({ ...files, [file]: files[file].replaceAll(sound, faulty) }),
    };
    expect(await runSelfTests(broken, [undefined])).toEqual([false]);
  });

  test("frames are right after a self-test", async () => {
    const files = fft.verilog();
    const top = files["bist_fft64.v"]
      .replace(".test_mode(test_mode)", ".test_mode(pending)")
      .replace(
        "wire testing;",
        "wire testing;\nreg pending = 1;\nalways @(posedge aclk) if (test_pass) pending <= 0;",
      )
      .replace("in_ready && !testing", "in_ready && !testing && !pending");
    const tested = { ...fft, verilog: () => ({ ...files, "bist_fft64.v": top }) };
    const result = await simulate(tested, fft.frameVectors(noise(fft, 16, 2)), {
      timeoutCycles: 5000,
    });
    expect(result.mismatches).toEqual([]);
    expect(result.inputCycles[0]).toBeGreaterThan(4 * fft.frameCycles);
  });
});
