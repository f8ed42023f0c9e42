import {
  buildRotator,
  cornerMagnitude,
  rotatorBound,
  widthFor,
  type Rotator,
  type RotatorFactory,
  type RotatorRequest,
  type Rounding,
} from "@fftsmith/core";

/** The worst case of the samples at one point of a flow graph, for any input, in LSBs there. */
export interface Envelope {
  /** Bits that hold every part. */
  readonly width: number;
  /** Every part is from `-limit - 1` to `limit`. */
  readonly limit: number;
  /** The largest magnitude. */
  readonly bound: number;
  /** The largest distance from the exact value, among samples that did not saturate. */
  readonly error: number;
  /** Whether a sample may have saturated on the way here. */
  readonly flagged: boolean;
}

function envelope(limit: number, bound: number, error: number, flagged: boolean): Envelope {
  const tightLimit = Math.min(limit, Math.floor(bound));
  const width = Math.max(2, widthFor(tightLimit));
  return {
    width,
    limit: tightLimit,
    bound: Math.min(bound, cornerMagnitude(width)),
    error,
    flagged,
  };
}

/** Any samples of `width` bits. */
export function inputEnvelope(width: number): Envelope {
  return envelope(2 ** (width - 1) - 1, cornerMagnitude(width), 0, false);
}

/** After a radix-2 butterfly, either of whose inputs may first be turned by -j. */
export function afterButterfly({ limit, bound, error, flagged }: Envelope): Envelope {
  return envelope(2 * limit + 1, 2 * bound, 2 * error, flagged);
}

/** After both parts are divided by `2^shift` and rounded. */
export function afterRounding(before: Envelope, shift: number, rounding: Rounding): Envelope {
  const scale = 2 ** -shift;
  const step = shift <= 0 ? 0 : Math.SQRT2 * (rounding === "truncate" ? 1 : 0.5);
  const edge = Math.ceil((before.limit + 1) * scale);
  // The largest value rounds up to the edge.
  const limit = shift > 0 && rounding !== "truncate" ? edge : edge - 1;
  return envelope(limit, before.bound * scale + step, before.error * scale + step, before.flagged);
}

/**
 * Any samples of `width` bits, rounded to `shift` bits fewer. The largest stay at the largest word
 * rather than round past it, which would add a bit to every later word. Undefined where plain
 * rounding serves: with nothing to round up, or too few bits left.
 */
export function narrowedInput(
  width: number,
  shift: number,
  rounding: Rounding,
): Envelope | undefined {
  if (shift <= 0 || rounding === "truncate" || width - shift < 2) return undefined;
  return { ...inputEnvelope(width - shift), error: Math.SQRT2 * (1 - 2 ** -shift) };
}

/** After saturation to `width` bits; the same envelope if that cannot happen. */
export function afterSaturation(before: Envelope, width: number): Envelope {
  if (before.width <= width) return before;
  return envelope(2 ** (width - 1) - 1, before.bound, before.error, true);
}

/** The worst case of two sources of samples. */
export function mergeEnvelopes(a: Envelope, b: Envelope): Envelope {
  const { max } = Math;
  const flagged = a.flagged || b.flagged;
  return envelope(max(a.limit, b.limit), max(a.bound, b.bound), max(a.error, b.error), flagged);
}

/** Builds a rotator for samples within `before`, with just enough output bits never to overflow. */
export function fitRotator(
  factory: RotatorFactory,
  before: Envelope,
  request: Omit<RotatorRequest, "inputWidth" | "inputBound" | "outputWidth">,
): { rotator: Rotator; after: Envelope } {
  const scale = 2 ** -request.shift;
  const input = { inputWidth: before.width, inputBound: before.bound };
  for (let outputWidth = Math.max(2, widthFor(before.bound * scale + 1)); ;) {
    const rotator = buildRotator(factory, { ...request, ...input, outputWidth });
    const bound = rotatorBound(rotator);
    if (widthFor(bound) > outputWidth) {
      outputWidth = widthFor(bound);
      continue;
    }
    const { absolute, relative } = rotator.error;
    const error = (before.error + relative * before.bound) * scale * rotator.gain + absolute;
    const { flagged } = before;
    return {
      rotator,
      after: { width: outputWidth, limit: Math.floor(bound), bound, error, flagged },
    };
  }
}
