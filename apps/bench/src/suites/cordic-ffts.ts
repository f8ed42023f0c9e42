import { measureAccuracy } from "@fftsmith/analysis";
import { range } from "@fftsmith/core";
import type { Options } from "@fftsmith/processors";
import { defineSuite, figure, paperSection, table } from "../index.js";
import { CYCLES_METHOD, fftDesign, noiseSqnr } from "./memory/designs.js";
import { countPassCycles, runSelfTests, type StuckBit } from "./memory/probes.js";
import { gaussianFrames } from "./memory/signals.js";

const POWERS_OF_FOUR = [16, 64, 256, 1024];

async function cyclesOf(name: string, options: Options = {}, engine?: string): Promise<number> {
  return (await countPassCycles(fftDesign(name, options), [{}], engine))[0].cycles;
}

/** Every fifth bit of the RAMs' outputs, the adders' results and the twiddled word. */
function stuckBits(): StuckBit[] {
  const nets = { buffer0_read_data: 64, "butterfly0.span1": 68, "butterfly0.turned1": 34 };
  return Object.entries(nets).flatMap(([net, width]) =>
    range(Math.ceil(width / 5)).map((at) => ({
      net: `fft.core.${net}[${5 * at}]`,
      level: at % 2 ? 1 : 0,
    })),
  );
}

export default defineSuite({
  zhang: async () => ({
    cycles: await cyclesOf("arc-fft1024"),
    overlapped: await cyclesOf("arc-fft1024", { drain: false }),
    truncated: noiseSqnr(fftDesign("arc-fft1024", { guardBits: 0, rounding: "truncate" }), 14),
    published: noiseSqnr(fftDesign("arc-fft1024", { guardBits: 0 }), 14),
    guarded: noiseSqnr(fftDesign("arc-fft1024"), 14),
    conventional: noiseSqnr(fftDesign("radix4-cordic-fft"), 14),
  }),
  async chide() {
    const verdicts = await runSelfTests(fftDesign("bist-fft64"), stuckBits());
    return {
      sqnrDb: POWERS_OF_FOUR.map((size) => noiseSqnr(fftDesign("radix4-cordic-fft", { size }), 15)),
      radix4Cycles: await cyclesOf("radix4-cordic-fft", { size: 64 }),
      radix2Cycles: await cyclesOf("bist-fft64", {}, "dut.fft.core"),
      radix2SqnrDb: noiseSqnr(fftDesign("bist-fft64"), 15),
      storedTwiddles: fftDesign("bist-fft64").structure.tableWords,
      faults: verdicts.length,
      caught: verdicts.filter((passed) => !passed).length,
    };
  },
  async park() {
    const fft = fftDesign("msr-fft");
    const frames = gaussianFrames({ count: 200, length: 128, deviation: 4096 });
    return { sqnrDb: measureAccuracy(fft, frames).sqnrDb, cycles: await cyclesOf("msr-fft") };
  },
  bamboria: async () => ({
    cycles: await cyclesOf("redundant-cordic-fft"),
    gain: fftDesign("redundant-cordic-fft").gain,
    published: noiseSqnr(fftDesign("redundant-cordic-fft", { angleWidth: 13, guardDigits: 0 }), 11),
    usual: noiseSqnr(fftDesign("redundant-cordic-fft"), 11),
  }),
}).showing([
  paperSection({
    title: "Zhang: adaptive recoding CORDIC",
    part: "The radix-4 FFT",
    packages: ["fft-memory", "memory-addressing", "cordic-arc"],
    designs: ["arc-fft1024"],
    claims: ({ zhang }) => [
      ["Clocks for 1024 points", 1350, zhang.cycles],
      ["The same with passes overlapping (`--no-drain`)", undefined, zhang.overlapped],
      ["SQNR with no guard bits, truncating throughout, dB", 42, zhang.truncated],
      ["The same with each result rounded", undefined, zhang.published],
      ["The same with 4 guard bits", undefined, zhang.guarded],
      [
        "Lead over a conventional CORDIC, both with guard bits, dB",
        7,
        figure(zhang.guarded - zhang.conventional, 1),
      ],
    ],
    more: () => [
      `${CYCLES_METHOD} Input is uniform noise of 14 bits, the paper's limit. The rounding of the ` +
        "data sets the SQNR with either CORDIC, so the published lead does not appear.",
    ],
    corrections: [
      "Table I leaves a power of four out of the twiddle exponents of the inner passes.",
      "The angle constant 100 should be 100.53; we fold the integer exponent first and use 3217/32.",
    ],
  }),
  paperSection({
    title: "Chide: CORDIC FFT and self-testing FFT",
    part: "The two FFTs",
    packages: ["fft-memory", "memory-addressing", "cordic-unrolled"],
    designs: ["radix4-cordic-fft", "bist-fft64"],
    claims: ({ chide }) => [
      [
        `Radix 4: SQNR at ${POWERS_OF_FOUR.join(", ")} points, dB`,
        undefined,
        chide.sqnrDb.map((dB) => figure(dB, 1)).join(", "),
      ],
      [
        "Clocks for 64 points, radix 4 and radix 2",
        "radix 4 is faster",
        `${chide.radix4Cycles}, ${chide.radix2Cycles}`,
      ],
      ["Radix 2: stored twiddles", 11, chide.storedTwiddles],
      ["Radix 2: SQNR, dB", undefined, chide.radix2SqnrDb],
      ["Stuck bits that the self-test catches", undefined, `${chide.caught} of ${chide.faults}`],
    ],
    more: () => [
      `The paper has no results. ${CYCLES_METHOD} SQNR is on half-scale noise. The faults are ` +
        "every fifth bit of the RAMs' outputs, the adders' results and the twiddled word.",
    ],
    corrections: [
      "The paper describes two machines as one; we build both.",
      "The CORDIC's gain must be corrected, since one operand of each butterfly is not rotated.",
      "Its list of 11 twiddles is lost. W64^0 to W64^7, W64^8, W64^16 and W64^24 fit its multiplexers.",
      "Our two dual-port RAMs are the banks of one in-place buffer, each half a frame.",
    ],
  }),
  paperSection({
    title: "Park: MSR-CORDIC",
    part: "The FFT on one shared rotator",
    packages: ["fft-memory", "cordic-msr"],
    designs: ["msr-fft"],
    claims: ({ park }) => [
      ["SQNR at 128 points with Table III, dB", "54.65, for a target of 50", park.sqnrDb],
      ["Clocks", undefined, park.cycles],
    ],
    more: () => [
      "Words have 12 fraction bits, and the input is Gaussian with deviation 1 in each part. Our " +
        "figure includes the bias of the rotator's truncating shifts; the paper's leaves each " +
        `bin's mean error out. ${CYCLES_METHOD}`,
    ],
    corrections: ["The paper's figures need an input deviation of 1, not the stated 0.1."],
  }),
  {
    page: "papers",
    title: "Bamboria: redundant and predicting CORDIC",
    order: 110,
    render: ({ bamboria }) => [
      "The FFT, `redundant-cordic-fft`, at 64 points on noise within ±1024:",
      table(
        ["Claim", "Published", "Ours"],
        [
          ["Clocks, at 16 a butterfly", 3072, bamboria.cycles],
          ["Gain, (1.64676 / 2)^6", figure((1.64676 / 2) ** 6), bamboria.gain],
          ["SQNR with a 13-bit angle and no guard digits, dB", undefined, bamboria.published],
          ["SQNR with an 18-bit angle and 3 guard digits, dB", undefined, bamboria.usual],
        ],
      ),
      `${CYCLES_METHOD} The thesis aligns the exponent one bit too high. Halving each stage does ` +
        "not prevent overflow, so our words have 0.72 more bits a stage. The sum takes the " +
        "CORDIC's gain from a second unit, which turns by nothing.",
    ],
  },
]);
