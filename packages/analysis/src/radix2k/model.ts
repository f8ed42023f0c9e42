// The models of Wang, Xiong, Zhang and Wei, "Fixed-Point Analysis and Parameter Optimization of
// the Radix-2^k Pipelined FFT Processor".
import { checkChoice, checkInteger, range, UsageError } from "@fftsmith/core";
import type { StageFormat } from "@fftsmith/fft-plan";

/** What is fixed before the groups and word lengths are chosen. */
export interface Radix2kSetting {
  readonly inputWidth: number;
  /** For the size of the tables; 16 by default. */
  readonly twiddleWidth?: number;
  /** "sdf" by default; "mdc" has two paths. */
  readonly architecture?: "sdf" | "mdc";
  /** CORDIC rotators of this many steps, in place of multipliers and tables. */
  readonly cordicSteps?: number;
  /**
   * "published" counts each added bit as both headroom and precision, which no hardware can do.
   * "physical", the default, counts it once.
   */
  readonly model?: "published" | "physical";
}

export interface Radix2kDesign extends Radix2kSetting {
  /** Stages in each group, as for `pairedRadix2k`. */
  readonly groups: readonly number[];
  /** Bits in each part at each stage; they never fall. */
  readonly widths: readonly number[];
}

/** What follows one stage. */
export interface Radix2kStage {
  readonly resolution: number;
  /** Twiddles in a frame that are not powers of -j. */
  readonly nontrivial: number;
  /** Rotators, and so tables, in the two-path commutator pipeline. */
  readonly mdcRotators: number;
}

export interface Radix2kAnalysis {
  /** For input uniform over the whole range, its own quantisation included. */
  readonly sqnrDb: number;
  readonly dataBits: number;
  readonly tableBits: number;
  readonly memoryBits: number;
  readonly rotators: number;
  /** For each stage, whether it halves its inputs. */
  readonly halves: readonly boolean[];
  readonly stages: readonly Radix2kStage[];
}

const INPUT_POWER = 2 / 3;

export function radix2kStages(groups: readonly number[]): Radix2kStage[] {
  const log2Size = groups.reduce((sum, group) => sum + group, 0);
  const size = 2 ** log2Size;
  let end = 0;
  return groups.flatMap((group) => {
    const start = end;
    end += group;
    return range(group).map((offset): Radix2kStage => {
      if (offset === group - 1) {
        const nontrivial = end === log2Size ? 0 : Math.max(0, size - size / 2 ** group - 2 ** end);
        return { resolution: size / 2 ** start, nontrivial, mdcRotators: group === 1 ? 1 : 2 };
      }
      if (offset % 2 === 0) return { resolution: 4, nontrivial: 0, mdcRotators: 0 };
      const resolution = 2 ** (group - offset + 1);
      const nontrivial = size * (3 / 4 - 4 / resolution);
      return { resolution, nontrivial, mdcRotators: resolution === 8 ? 1 : 2 };
    });
  });
}

/** The rounding noise of a CORDIC, in units of the square of half an LSB. */
function cordicRounding(steps: number): number {
  let [gathered, gainSquared] = [0, 1];
  for (let step = 1; step <= steps; step++) {
    gathered = gathered * (1 + 4 ** -step) + (step < steps ? 1 + 2 ** -step : 0);
    gainSquared *= 1 + 4 ** -step;
  }
  return (2 / 3) * (gathered / gainSquared + 3 + 2 ** -3 + 2 ** -6 + 2 ** -steps);
}

/** `analyzeRadix2k` for checked input and known stages. */
export function analyzeStages(
  setting: Radix2kSetting,
  stages: readonly Radix2kStage[],
  widths: readonly number[],
): Radix2kAnalysis {
  const { inputWidth, twiddleWidth = 16, cordicSteps, model, architecture } = setting;
  const size = 2 ** stages.length;
  const rounding = cordicSteps ? cordicRounding(cordicSteps) : 2 / 3;
  const angle = cordicSteps ? INPUT_POWER * 4 ** -cordicSteps : 0;
  let noise = (2 / 3) * 4 ** -inputWidth;
  let [grown, dataBits, tableBits, rotators] = [0, 0, 0, 0];
  const halves = stages.map(({ resolution, nontrivial, mdcRotators }, stage) => {
    const width = widths[stage];
    const halving = width <= inputWidth + grown;
    if (!halving) grown++;
    const halved = stage + 1 - grown;
    const step = 4 ** -(model === "published" ? width : width - grown);
    const own = (halving ? 2 : 0) + (nontrivial / size) * rounding;
    noise += 2 ** (2 * halved - stage - 1) * own * step + (nontrivial / size) * angle;

    const twoPaths = architecture === "mdc";
    dataBits += (size / 2 ** stage) * width * (twoPaths && stage > 0 ? 2 : 1);
    const count = nontrivial === 0 ? 0 : twoPaths ? mdcRotators : 1;
    rotators += count;
    if (!cordicSteps) tableBits += count * (resolution / 8 + 1) * 2 * twiddleWidth;
    return halving;
  });
  const sqnrDb = 10 * Math.log10(INPUT_POWER / noise);
  return {
    sqnrDb,
    dataBits,
    tableBits,
    memoryBits: dataBits + tableBits,
    rotators,
    halves,
    stages,
  };
}

export function checkSetting(setting: Radix2kSetting): void {
  checkInteger("inputWidth", setting.inputWidth, 2, 40);
  checkInteger("twiddleWidth", setting.twiddleWidth ?? 16, 2, 64);
  checkInteger("cordicSteps", setting.cordicSteps ?? 1, 1, 64);
  checkChoice("architecture", setting.architecture ?? "sdf", ["sdf", "mdc"]);
  checkChoice("model", setting.model ?? "physical", ["published", "physical"]);
}

function checkDesign(design: Radix2kDesign): void {
  checkSetting(design);
  const { groups, widths, inputWidth } = design;
  const stages = groups.reduce((sum, group) => sum + checkInteger("each group", group, 1, 16), 0);
  if (checkInteger("the sum of the groups", stages, 1, 16) !== widths.length) {
    throw new UsageError(`widths must have ${stages} entries, one a stage, got ${widths.length}`);
  }
  widths.forEach((width, at) =>
    checkInteger(`the width of stage ${at + 1}`, width, widths[at - 1] ?? inputWidth, 50),
  );
}

/** The SQNR and memory of a radix-2^k pipeline. Twiddles count as exact; `predictSqnr` adds their error. */
export function analyzeRadix2k(design: Radix2kDesign): Radix2kAnalysis {
  checkDesign(design);
  return analyzeStages(design, radix2kStages(design.groups), design.widths);
}

/**
 * The stage formats that build `design`. A stage no wider than the one before drops a bit from
 * its inputs; a stage more than one bit wider keeps fraction bits. Each saturates to its width.
 */
export function radix2kFormats(design: Radix2kDesign): StageFormat[] {
  checkDesign(design);
  return design.widths.map((width, stage) => {
    const growth = width - (design.widths[stage - 1] ?? design.inputWidth);
    return growth === 0 ? { inputShift: 1, shift: 0, width } : { shift: 1 - growth, width };
  });
}
