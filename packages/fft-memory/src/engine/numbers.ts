import { MAX_SAMPLE_WIDTH, UsageError, ceilLog2, cornerMagnitude, widthFor } from "@fftsmith/core";
import type { Butterfly, ButterflyRequest } from "../butterfly.js";
import { roundingError } from "../wiring.js";
import type { Design } from "./options.js";
import { hasPartialPasses, modeOf, sweepsOf, type Mode } from "./schedule.js";

/**
 * The formats of an engine. Every butterfly divides by its radix, and whatever scaling varies is
 * an exact left shift of its operands, the boost. So each result is rounded once.
 */
export interface Numbers {
  /** Bits in each part of a word in memory. */
  readonly width: number;
  /** How far an input is shifted left, in the longest frame. */
  readonly loadShift: number;
  /** How far a word is shifted right to become an output. */
  readonly outputShift: number;
  readonly maxBoost: number;
  readonly exponentWidth: number;
  readonly request: ButterflyRequest;
  readonly butterfly: Butterfly;
}

/** With headroom, magnitudes start at 0.71 of full scale; errors may take them this far. */
const WORKING_RANGE = 0.85;

/** Whether a pass's results are clamped on their way to memory. */
export function saturates({ request, width }: Numbers): boolean {
  return request.outputWidth > width;
}

/** A short unscaled frame goes in lower, so that the gain is the same at every length. */
export function loadShiftOf(design: Design, numbers: Numbers, log2Size: number): number {
  const lowered = design.format === "fixed" && design.scaling === "unscaled";
  return numbers.loadShift - (lowered ? design.log2Size - log2Size : 0);
}

function formatsOf(design: Design): Omit<Numbers, "request" | "butterfly"> {
  const { inputWidth, outputWidth, guardBits, headroomBits, liftBits, radixBits } = design;
  const plain = { maxBoost: 0, exponentWidth: 0 };
  if (design.format !== "fixed")
    return { ...plain, width: inputWidth, loadShift: 0, outputShift: 0 };
  const data = Math.max(inputWidth, outputWidth) + guardBits;
  if (design.scaling === "scaled") {
    return {
      ...plain,
      width: headroomBits + data,
      loadShift: data - inputWidth,
      outputShift: data - outputWidth,
      maxBoost: design.runtimeShifts ? radixBits : 0,
    };
  }
  if (design.scaling === "unscaled") {
    const lowest = headroomBits + inputWidth + design.log2Size - design.minLog2Size;
    const width = Math.max(outputWidth, lowest) + guardBits;
    const loadShift = width - headroomBits - inputWidth;
    return { ...plain, width, loadShift, outputShift: width - outputWidth };
  }
  // Enough to lift a frame in its first pass; after that no pass loses more than 3 bits.
  const boostWidth = Math.max(2, ceilLog2(liftBits + radixBits + headroomBits + 1));
  return {
    width: data,
    loadShift: data - inputWidth,
    outputShift: data - outputWidth,
    maxBoost: Math.min(2 ** boostWidth, data) - 1,
    exponentWidth: Math.max(boostWidth, ceilLog2(liftBits + design.log2Size + 6)),
  };
}

interface Envelope {
  /** The largest magnitude of any word in any pass, in LSBs, had nothing saturated. */
  readonly peak: number;
  /** The largest distance of a last result from its exact value. */
  readonly error: number;
}

/** Follows the worst case through the passes under fixed scaling. */
function envelopeOf(design: Design, numbers: Numbers, mode: Mode): Envelope {
  const { gain = 1, error: added, decimation } = numbers.butterfly;
  let bound = cornerMagnitude(design.inputWidth) * 2 ** loadShiftOf(design, numbers, mode.log2Size);
  let [peak, error] = [bound, 0];
  for (const { unshifted } of sweepsOf(design, decimation, mode)) {
    const growth = gain * 2 ** unshifted;
    const exact = Math.min(bound, cornerMagnitude(numbers.width)) * growth;
    const fresh = exact * added.relative + added.absolute;
    error = error * growth + fresh;
    bound = exact + fresh;
    peak = Math.max(peak, bound);
  }
  return { peak, error };
}

function longestMode(design: Design): Mode {
  return { ...modeOf(design), real: design.realModes };
}

function hasRoom({ request, butterfly }: Numbers): boolean {
  const { gain = 1, error } = butterfly;
  const exact = (request.inputBound * request.radix * gain) / 2 ** request.shift;
  return exact * (1 + error.relative) + error.absolute < 2 ** (request.outputWidth - 1);
}

/** Chooses the formats and builds the butterfly, without saturation if none can happen. */
export function buildNumbers(design: Design): Numbers {
  const { factory, format, radixBits, headroomBits, runtimeShifts } = design;
  const formats = formatsOf(design);
  const { width } = formats;
  const block = design.scaling === "block";
  const inputWidth = width + (runtimeShifts ? radixBits : 0);
  const checkWidth = (growth: number): void => {
    const limit = MAX_SAMPLE_WIDTH - growth - (inputWidth - width);
    if (format !== "fixed" || width <= limit) return;
    throw new UsageError(
      `words in memory may have ${limit} bits at radix ${2 ** radixBits}, but these need ${width}; ` +
        "lower outputWidth or guardBits",
    );
  };
  checkWidth(radixBits + Number(block));
  const shared = {
    radix: 2 ** radixBits,
    resolution: 2 ** (design.log2Size + Number(design.realModes)),
    partialPasses: hasPartialPasses(design),
    format,
    inputWidth,
    shift: format === "fixed" ? radixBits + (block ? headroomBits : 0) : 0,
    twiddleWidth: design.twiddleWidth,
    rounding: design.rounding,
  };
  const maxGain = factory.maxGain ?? 1;
  const corner = cornerMagnitude(inputWidth);

  if (format === "fixed" && headroomBits > 0 && !runtimeShifts) {
    const inputBound = block ? corner : (WORKING_RANGE * 2 ** (width - 1)) / maxGain;
    const request = { ...shared, inputBound, outputWidth: width };
    const butterfly = factory.build(request);
    if (!("refused" in butterfly)) {
      const numbers = { ...formats, request, butterfly };
      const inRange = block || envelopeOf(design, numbers, longestMode(design)).peak <= inputBound;
      if (inRange && hasRoom(numbers)) return numbers;
    }
  }

  checkWidth(radixBits + 2);
  const largest = (corner * shared.radix * maxGain) / 2 ** shared.shift;
  const outputWidth =
    format === "fixed" ? Math.max(width + 1, widthFor(1.375 * largest + 16)) : width;
  const request = { ...shared, inputBound: corner, outputWidth };
  const butterfly = factory.build(request);
  const what = `butterfly ${factory.name} cannot build radix ${shared.radix} in format ${format}`;
  if ("refused" in butterfly) throw new UsageError(`${what}: ${butterfly.refused}`);
  const numbers = { ...formats, request, butterfly };
  if (format === "fixed" && !hasRoom(numbers)) {
    throw new UsageError(`${what}: its error is too large; raise twiddleWidth or the widths`);
  }
  return numbers;
}

/** Whether a word can be too large for the output. */
export function clampsOutput(design: Design, numbers: Numbers): boolean {
  if (design.format !== "fixed") return false;
  const rounded = roundingError({ shift: numbers.outputShift, rounding: design.rounding });
  if (design.scaling === "block") return rounded === 0.5;
  const peak = design.runtimeShifts
    ? 2 ** (numbers.width - 1)
    : envelopeOf(design, numbers, longestMode(design)).peak;
  return peak / 2 ** numbers.outputShift + rounded >= 2 ** (design.outputWidth - 1);
}

/** output * 2^exponent = gain * the unnormalised transform. */
export function gainOf(design: Design, numbers: Numbers, mode: Mode): number {
  const { gain = 1, decimation } = numbers.butterfly;
  const sweeps = sweepsOf(design, decimation, mode);
  const raw = sweeps.reduce((product) => product * gain, 1);
  if (design.format !== "fixed") return raw;
  const halvings =
    design.scaling === "block"
      ? -design.liftBits
      : sweeps.reduce((sum, sweep) => sum + sweep.bits - sweep.unshifted, 0);
  return raw * 2 ** (loadShiftOf(design, numbers, mode.log2Size) - numbers.outputShift - halvings);
}

/** The `errorBound` of a frame's shape. */
export function errorBoundOf(design: Design, numbers: Numbers, mode: Mode): number {
  const { error, decimation } = numbers.butterfly;
  const sweeps = sweepsOf(design, decimation, mode);
  // Each pass's relative error, in the 2-norm, can gather in one bin.
  const relative =
    sweeps.length * error.relative * Math.sqrt(2 ** (design.radixBits + mode.log2Size + 1));
  if (design.format !== "fixed") return relative;

  const scale = 2 ** -numbers.outputShift;
  const rounded = roundingError({ shift: numbers.outputShift, rounding: design.rounding });
  if (design.scaling !== "block") return envelopeOf(design, numbers, mode).error * scale + rounded;
  // No pass reads at an exponent more than 1 above the last, and its errors can all add up.
  const gathered = sweeps.reduce(
    (sum, { bits }) => (sum + 2 ** (1 + design.headroomBits)) * 2 ** bits,
    0,
  );
  const bound = (gathered * error.absolute + relative * 2 ** (numbers.width - 1)) * scale;
  return bound + (rounded && 1);
}
