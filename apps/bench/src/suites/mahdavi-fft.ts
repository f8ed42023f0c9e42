import { fullScaleNoise, measureAccuracy } from "@fftsmith/analysis";
import { digitAngle } from "@fftsmith/cordic-redundant";
import { MAHDAVI_RIC, ricCore } from "@fftsmith/cordic-ric";
import { ModuleBuilder, linkVerilog, literal, range, type FftBlock } from "@fftsmith/core";
import { buildDesign } from "@fftsmith/processors";
import { synthesize } from "@fftsmith/synth";
import { defineSuite, measureEach, table } from "../index.js";

const DIGITS = 16;
/** The angle of each of the FFT's 32 butterflies, after its quarter turns. */
const ANGLES = [2, 4, 8, 16].flatMap((steps) =>
  range(8).map((n) => digitAngle(n % (steps / 2), steps, 8).angle),
);

/** One rotator, with a constant angle or with any. */
async function rotatorGates(angle: number | undefined): Promise<number> {
  const top = new ModuleBuilder("fs_top", "fs_top: one rotator of the FFT");
  top.instance(ricCore({ ...MAHDAVI_RIC, width: DIGITS }).hardware, "rotator", {
    clk: top.input("clk"),
    ce: top.input("ce"),
    quadrant: angle === undefined ? top.input("quadrant", 2) : literal(0, 2),
    angle: angle === undefined ? top.input("angle", 9) : literal(angle, 9),
    in_re: top.input("in_re", 2 * DIGITS),
    in_im: top.input("in_im", 2 * DIGITS),
    out_re: top.output("out_re", 2 * DIGITS),
    out_im: top.output("out_im", 2 * DIGITS),
  });
  const design = { top: "alone", files: linkVerilog(top.build(), "alone") };
  return (await synthesize(design, { target: "asic" })).gates ?? 0;
}

export default defineSuite({
  ...measureEach({ live: undefined, at0: 0, at101: 101, at201: 201, at302: 302 }, rotatorGates),
  ...measureEach(
    { ric: "ric", printed: "ric-as-printed", baseline: "double-rotation" },
    (rotator) => {
      const fft = buildDesign("ric-fft16", { rotator }).block as FftBlock;
      return {
        latency: fft.latencyCycles,
        sqnrDb: measureAccuracy(fft, fullScaleNoise(fft, 300)).sqnrDb,
      };
    },
  ),
}).showing([
  {
    page: "papers",
    title: "Mahdavi: RIC CORDIC",
    order: 110,
    render({ live, at0, at101, at201, at302, ric, printed, baseline }) {
      const fixed: Record<number, number> = { 0: at0, 101: at101, 201: at201, 302: at302 };
      return [
        "The FFT, `ric-fft16`, with full-scale 11-bit noise. We read the paper's ten pipeline stages as those of one butterfly.",
        table(
          ["Rotator", "Latency", "SQNR, dB"],
          Object.entries({
            RIC: ric,
            "RIC as printed": printed,
            "double rotation": baseline,
          }).map(([name, row]) => [name, row.latency, row.sqnrDb]),
        ),
        "Its angles are constants, so synthesis removes the logic that picks rotations, unless `--live-angles` keeps " +
          "every rotator whole. Each kind of rotator is synthesized once here, for area, and counted as often as it occurs.",
        table(
          ["Angles", "Gates in the FFT's 32 rotators"],
          [
            ["live", ANGLES.length * live],
            ["fixed", ANGLES.reduce((sum, angle) => sum + fixed[angle], 0)],
          ],
        ),
      ];
    },
  },
]);
