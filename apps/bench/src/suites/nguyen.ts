import { doubleTransform, fullScaleNoise } from "@fftsmith/analysis";
import { copyFrame, range, type FftBlock } from "@fftsmith/core";
import { synthesize } from "@fftsmith/synth";
import { constantMultiplier } from "@fftsmith/twiddle-csd";
import { defineSuite, measureEach, paperSection, percent } from "../index.js";
import {
  PIPELINE_ALONE,
  feedbackFft,
  gatesOf,
  list,
  rotatorCells,
  sum,
} from "./twiddle/measure.js";

const NAME = "hybrid-fft1024";
const build = (variant: string) =>
  feedbackFft(NAME, { variant, realInput: true, ...PIPELINE_ALONE });

/** The mean over bins of |error| / |exact|, on real noise from -1 to 1 with 12 fraction bits. */
function meanRelativeError(fft: FftBlock): number {
  const { bins, gain } = fft.shape();
  const errors = fullScaleNoise(fft, 20).flatMap((noise) => {
    const frame = copyFrame({ re: noise.re.map((x) => Math.floor(x / 8)) });
    const [{ re, im }, exact] = [fft.model(frame), doubleTransform(frame, false)];
    return range(fft.size).map((p) => {
      const [x, y] = [exact.re[bins[p]], exact.im[bins[p]]];
      return Math.hypot(re[p] / gain - x, im[p] / gain - y) / Math.hypot(x, y);
    });
  });
  return sum(errors) / errors.length;
}

export default defineSuite({
  ...measureEach({ a: "dsp", b: "shift-add", c: "hybrid" }, async (variant) => {
    const fft = build(variant);
    const { luts, flipFlops, dsp, blockRams } = await synthesize(fft, { target: "xc7" });
    // The paper's block RAMs are 36-kilobit ones.
    const slices = flipFlops + luts + 500 * dsp + 850 * blockRams;
    const counts = [flipFlops, luts, dsp, blockRams / 2];
    return { counts, luts, slices, latency: fft.latencyCycles, error: meanRelativeError(fft) };
  }),
  unrepaired: () => meanRelativeError(build("unrepaired")),
  ...measureEach({ earlyStop: "hybrid", twentySteps: "cordic" }, (variant) => {
    const [rotator] = build(variant).stages.flatMap(({ rotator }) => rotator ?? []);
    return rotatorCells(
      rotator,
      range(1024).map((position) => Math.max(position - 512, 0)),
      "speed",
    );
  }),
  ...measureEach({ csdGain: "csd", binaryGain: "binary" } as const, async (recoding) => {
    const block = constantMultiplier({ constants: [19898], inputWidth: 18, recoding });
    return { adders: block.structure.adders, gates: await gatesOf(block) };
  }),
}).showing([
  paperSection({
    title: "Nguyen: hybrid rotation",
    part: "The FFT",
    packages: ["cordic-hybrid", "fft-sdf"],
    designs: [NAME],
    claims: ({ a, b, c, unrepaired, earlyStop, twentySteps, csdGain, binaryGain }) => [
      [
        "Registers, LUTs, DSP, block RAM: design A (DSP blocks)",
        "2076, 3159, 30, 4",
        a.counts.join(", "),
      ],
      ["Design B (multipliers in LUTs)", "1611, 16336, 0, 0", b.counts.join(", ")],
      ["Design C (hybrid)", "1393, 11865, 0, 0", c.counts.join(", ")],
      ["LUTs, C over B", 0.726, c.luts / b.luts],
      ["“Slices”, C over A", 0.49, c.slices / a.slices],
      [
        "Clocks: A, B, C (ours: to the first output)",
        "2066, 2024, 1034",
        list([a, b, c].map(({ latency }) => latency)),
      ],
      [
        "Mean relative error: A, C",
        "0.52 %, 0.72 %",
        [a, c].map(({ error }) => `${(100 * error).toFixed(2)} %`).join(", "),
      ],
      ["The same with the gain as published", undefined, percent(unrepaired)],
      ["Adders for the gain: binary, CSD", "8, 5", list([binaryGain.adders, csdGain.adders])],
      ["Gates for the gain, CSD over binary", undefined, csdGain.gates / binaryGain.gates],
      [
        "Gates, toggles and delay over a 20-step CORDIC's, in cells mapped for speed",
        undefined,
        list(
          (["gates", "toggles", "delayNs"] as const).map(
            (key) => earlyStop[key] / twentySteps[key],
          ),
          2,
        ),
      ],
    ],
    more: () => [
      "1024 points and real input, on xc7. “Slices” is the paper's sum of registers, LUTs, 500 for a DSP block and 1700 for a block RAM. Our rotators have a register after every step, which the published register counts cannot hold. Design B is `boothRotator`, whose partial products are truncated and whose digits are stored ready, in one block RAM where Yosys chooses so. That makes it far smaller than the paper's B, and so smaller than C, which is the published size. The error is on uniform noise; the paper does not name its signal.",
    ],
    corrections: [
      "The printed loop does not converge: it must compare the angle's magnitude, and turn by its sign.",
      "One gain constant is wrong after an early stop, by 14 % at 45 degrees. We take at least six steps; `--variant unrepaired` shows the fault.",
      "All three designs take a sample a clock. The published speed-up compares A's last output with C's first.",
      "Ten fraction bits throughout overflow, so a bit is dropped at every other stage and words saturate.",
    ],
  }),
]);
