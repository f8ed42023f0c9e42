import {
  checkFrame,
  copyFrame,
  emptyFrame,
  range,
  type Frame,
  type FrameLike,
  type Spectrum,
} from "@fftsmith/core";
import { frameAddresses, pairGroups, passGroups, type Groups } from "@fftsmith/memory-addressing";
import { shiftWords } from "../butterflies/steps.js";
import type { Engine } from "./engine.js";
import { loadShiftOf, saturates } from "./numbers.js";
import { sweepsOf, type Mode, type Sweep } from "./schedule.js";

function permuted(frame: Frame, source: Int32Array): Frame {
  const { re, im } = emptyFrame(source.length);
  for (let n = 0; n < source.length; n++) {
    re[n] = frame.re[source[n]];
    im[n] = frame.im[source[n]];
  }
  return { re, im };
}

/** The sign bits that every part of a frame can do without. */
function spareBits({ re, im }: Frame, width: number): number {
  let [low, high] = [0, 0];
  for (let n = 0; n < re.length; n++) {
    low = Math.min(low, re[n], im[n]);
    high = Math.max(high, re[n], im[n]);
  }
  let spare = 0;
  while (spare < width - 1 && Math.max(high + 1, -low) <= 2 ** (width - 2 - spare)) spare++;
  return spare;
}

/** Clamps to `width` bits, and marks the samples that changed. */
function clamp(frame: Frame, width: number, changed: Uint8Array): void {
  const limit = 2 ** (width - 1);
  for (const part of [frame.re, frame.im]) {
    for (let n = 0; n < part.length; n++) {
      if (part[n] >= -limit && part[n] < limit) continue;
      part[n] = part[n] < 0 ? -limit : limit - 1;
      changed[n] = 1;
    }
  }
}

function memoized<T>(make: (key: number) => T): (key: number) => T {
  const known = new Map<number, T>();
  return (key) => {
    const value = known.get(key) ?? make(key);
    known.set(key, value);
    return value;
  };
}

/** The bit-exact model of an engine. Banks, buffers and the order of groups change no value. */
export function engineModel({
  design,
  numbers,
}: Engine): (frame: FrameLike, mode: Mode) => Spectrum {
  const { radixBits, rounding } = design;
  const { butterfly, width, request } = numbers;
  const { radix } = request;
  const fixed = design.format === "fixed";
  const block = design.scaling === "block";
  const reversal = memoized((log2Size) => frameAddresses(log2Size, true));

  const rescaled = ({ addresses, exponents }: Groups, factor: number): Groups => ({
    addresses,
    exponents: exponents.map((exponent) => exponent * factor),
  });
  const pairs = memoized((log2Size) =>
    rescaled(pairGroups(log2Size, radixBits), request.resolution / 2 ** (log2Size + 1)),
  );
  const groups = memoized((log2Size) =>
    memoized((position) =>
      rescaled(passGroups({ log2Size, radixBits, position }), request.resolution / 2 ** log2Size),
    ),
  );

  function runPass(
    words: Frame,
    log2Size: number,
    sweep: Sweep,
    boost: number,
    operands: Frame[],
  ): void {
    const { addresses, exponents } = sweep.pairPass
      ? pairs(log2Size)
      : groups(log2Size)(sweep.position);
    const scale = 2 ** boost;
    operands.forEach(({ re, im }, operand) => {
      for (let n = 0; n < re.length; n++) {
        re[n] = words.re[addresses[n * radix + operand]] * scale;
        im[n] = words.im[addresses[n * radix + operand]] * scale;
      }
    });
    butterfly.apply(operands, exponents, sweep);
    operands.forEach(({ re, im }, operand) => {
      for (let n = 0; n < re.length; n++) {
        words.re[addresses[n * radix + operand]] = re[n];
        words.im[addresses[n * radix + operand]] = im[n];
      }
    });
  }

  function load(frame: FrameLike, log2Size: number): Frame {
    checkFrame(frame, 2 ** log2Size, fixed ? design.inputWidth : undefined);
    const words = copyFrame(frame);
    if (design.format === "binary32")
      return { re: words.re.map(Math.fround), im: words.im.map(Math.fround) };
    if (fixed) shiftWords(words, -loadShiftOf(design, numbers, log2Size), rounding);
    return words;
  }

  return (frame, mode) => {
    const { log2Size } = mode;
    const size = 2 ** log2Size;
    const inTime = butterfly.decimation === "time";
    const operands = range(radix).map(() => emptyFrame(size / radix));
    const overflow = new Uint8Array(size);
    let words = load(frame, log2Size);
    let exponent = design.liftBits;
    const normalise = (growth: number): number => {
      const boost = Math.min(spareBits(words, width), numbers.maxBoost, exponent + growth);
      exponent += growth - boost;
      return boost;
    };

    for (const sweep of sweepsOf(design, butterfly.decimation, mode)) {
      if (inTime && !sweep.pairPass && sweep.position === 0)
        words = permuted(words, reversal(log2Size));
      const boost = block ? normalise(sweep.bits + design.headroomBits) : sweep.unshifted;
      runPass(words, log2Size, sweep, boost, operands);
      if (saturates(numbers)) clamp(words, width, overflow);
    }
    if (overflow.includes(1)) overflow.fill(1);

    if (inTime !== (design.order === "natural")) words = permuted(words, reversal(log2Size));
    if (!fixed) return { ...words, overflow };
    shiftWords(words, numbers.outputShift - (block ? normalise(0) : 0), rounding);
    // Under block floating point only rounding can pass the top, by 1 LSB, which is no overflow.
    clamp(words, design.outputWidth, block ? new Uint8Array(size) : overflow);
    return { ...words, overflow, ...(block && { exponent: new Int8Array(size).fill(exponent) }) };
  };
}
