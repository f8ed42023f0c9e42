import {
  fftChecks,
  fullScaleNoise,
  halfScaleNoise,
  measureAccuracy,
  stressFrames,
} from "@fftsmith/analysis";
import { multiplierRotator } from "@fftsmith/complex-multiplier";
import { cordicRotator } from "@fftsmith/cordic-unrolled";
import { noiseFrame, range, seededRandom, UsageError } from "@fftsmith/core";
import { assertLintClean, assertMatchesModel, simulate } from "@fftsmith/testbench";
import { twiddleTable } from "@fftsmith/twiddle-rom";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { foldedRadix8Butterfly, memoryFft, realButterfly, rotatorButterfly } from "../src/index.js";

const rotator = multiplierRotator();
const inTime = rotatorButterfly(rotator, { decimation: "time" });

const failures = (fft, frames) =>
  fftChecks(fft, frames).filter(({ measured, limit }) => !(measured <= limit));

/** Loud and quiet frames, each with other settings. */
function variedFrames(fft, count, seed = 1) {
  const random = seededRandom(seed);
  return range(count).map((index) => {
    const settings = Object.fromEntries(
      fft.config.map(({ name, min, max }) => [name, random.integer(min, max)]),
    );
    const width = index % 2 ? random.integer(2, fft.inputWidth) : fft.inputWidth;
    return { ...noiseFrame(random, fft.shape(settings).inputLength, width), settings };
  });
}

describe("Verilog equals the model, which is within its bound", () => {
  const designs = {
    "the smallest": { size: 8, inputWidth: 4, scaling: "scaled", rotator },
    "radix 2, block": { size: 32, minSize: 8, scaling: "block", rotator },
    "radix 4 in time, unscaled": { size: 64, minSize: 8, radix: 4, butterfly: inTime },
    "radix 8, block, two buffers": {
      size: 64,
      minSize: 16,
      radix: 8,
      scaling: "block",
      liftBits: 5,
      doubleBuffer: true,
      rotator,
    },
    "radix 8 in time, shifts": {
      size: 64,
      minSize: 16,
      radix: 8,
      scaling: "scaled",
      runtimeShifts: true,
      rounding: "half-up",
      butterfly: inTime,
    },
    "two radix-4, rotating, shifts, two buffers": {
      size: 64,
      minSize: 16,
      radix: 4,
      butterflies: 2,
      scaling: "scaled",
      runtimeShifts: true,
      doubleBuffer: true,
      bankMap: "rotating",
      groupOrder: "rotated",
      direction: "runtime",
      rotator,
    },
    "four radix-2, bit-reversed, saturating block": {
      size: 32,
      butterflies: 4,
      inputWidth: 11,
      outputWidth: 9,
      scaling: "block",
      headroomBits: 0,
      rounding: "truncate",
      order: "bit-reversed",
      doubleBuffer: true,
      butterfly: inTime,
    },
    "single-port, inverse, CORDIC": {
      size: 16,
      singlePort: true,
      scaling: "scaled",
      direction: "inverse",
      butterfly: rotatorButterfly(cordicRotator(), { decimation: "time", scaleFirst: true }),
    },
    "folded radix 8, with a short write delay": {
      size: 64,
      minSize: 16,
      radix: 8,
      inputWidth: 8,
      writeDelayCycles: 12,
      butterfly: foldedRadix8Butterfly(rotator),
    },
    "real modes, scaled, in dual-port RAM": {
      size: 16,
      radix: 4,
      scaling: "scaled",
      butterfly: realButterfly(twiddleTable),
    },
    "the widest": { size: 16, inputWidth: 34, outputWidth: 51, twiddleWidth: 40, rotator },
  };

  test.each(Object.entries(designs))("%s", async (_, options) => {
    const fft = memoryFft(options);
    const frames = variedFrames(fft, 7);
    expect(failures(fft, [...frames, ...stressFrames(fft)])).toEqual([]);
    const plain = await simulate(fft, fft.frameVectors(stressFrames(fft).slice(0, 3)));
    expect(plain.mismatches).toEqual([]);
    expect(plain.latencyCycles).toBe(fft.latencyCycles);
    const traffic = { gaps: 0.2, stalls: 0.2, resetAtCycle: fft.latencyCycles - 12 };
    await assertMatchesModel(fft, { vectors: fft.frameVectors(frames), ...traffic });
    await assertLintClean(fft);
  });
});

test("Verilog equals the model on 32 banks", async () => {
  const fft = memoryFft({ size: 128, radix: 8, butterflies: 4, inputWidth: 6, rotator });
  await assertMatchesModel(fft, { vectors: fft.frameVectors(fullScaleNoise(fft, 1)) });
});

test("any combination of options is within its bound", () => {
  const designs = fc.record({
    size: fc.constantFrom(64, 128, 256),
    minSize: fc.constant(64),
    radix: fc.constantFrom(2, 4, 8),
    inputWidth: fc.integer({ min: 4, max: 30 }),
    outputWidth: fc.option(fc.integer({ min: 4, max: 34 }), { nil: undefined }),
    scaling: fc.constantFrom("unscaled", "scaled", "block"),
    rounding: fc.constantFrom("even", "half-up", "truncate"),
    order: fc.constantFrom("natural", "bit-reversed"),
    direction: fc.constantFrom("forward", "runtime"),
    guardBits: fc.integer({ min: 0, max: 4 }),
    headroomBits: fc.integer({ min: 0, max: 1 }),
    butterfly: fc.constantFrom(inTime, rotatorButterfly(rotator)),
  });
  const property = fc.property(designs, (options) => {
    const fft = memoryFft(options);
    expect(failures(fft, [...variedFrames(fft, 4), ...stressFrames(fft)])).toEqual([]);
  });
  fc.assert(property, { seed: 6, numRuns: 40 });
});

test("the longest transform is within its bound", () => {
  const fft = memoryFft({ size: 65536, radix: 4, scaling: "block", rotator });
  const frames = fullScaleNoise(fft, 1);
  expect(failures(fft, frames)).toEqual([]);
  expect(measureAccuracy(fft, frames).sqnrDb).toBeGreaterThan(72);
});

describe("scaling", () => {
  test("the gain is 1, 1/N or the schedule's, at every length", () => {
    const gains = (options, settings) =>
      [4, 5, 6].map(
        (log2_size) =>
          memoryFft({ size: 64, minSize: 16, radix: 4, rotator, ...options }).shape({
            log2_size,
            ...settings,
          }).gain,
      );
    expect(gains({})).toEqual([1, 1, 1]);
    expect(gains({ scaling: "block" })).toEqual([1, 1, 1]);
    expect(gains({ scaling: "scaled" })).toEqual([1 / 16, 1 / 32, 1 / 64]);
    const scheduled = { scaling: "scaled", runtimeShifts: true };
    expect(gains(scheduled, { shifts: 0b110001 })).toEqual([1 / 2, 1 / 4, 1 / 8]);
  });

  test("a schedule with too few shifts saturates and says so", () => {
    const fft = memoryFft({ size: 16, scaling: "scaled", runtimeShifts: true, rotator });
    const { re, overflow } = fft.model({ re: new Array(16).fill(20000) }, { shifts: 0 });
    expect([re[0], overflow[0]]).toEqual([32767, 1]);
  });

  test("block floating point never overflows, and keeps a quiet frame's accuracy when it may", () => {
    const fft = memoryFft({ size: 1024, scaling: "block", liftBits: 12, rotator });
    expect(fft.canOverflow).toBe(false);
    for (const width of [16, 5]) {
      const frame = noiseFrame(seededRandom(1), 1024, width);
      expect(measureAccuracy(fft, [frame]).sqnrDb).toBeGreaterThan(75);
    }
  });
});

describe("throughput", () => {
  const period = async (fft) => {
    const frames = halfScaleNoise(fft, 6);
    const result = await simulate(fft, fft.frameVectors(frames));
    expect(result.mismatches).toEqual([]);
    const last = result.outputCycles.at(-1);
    return { cycles: (last - result.outputCycles[2 * fft.size - 1]) / 4, result };
  };

  test("with two buffers and a fast enough engine, input never waits", async () => {
    const fft = memoryFft({ size: 128, radix: 4, butterflies: 2, doubleBuffer: true, rotator });
    const { cycles, result } = await period(fft);
    expect([cycles, fft.frameCycles, result.refusedCycles]).toEqual([128, 128, 0]);
    expect(fft.structure.memoryWords).toBe(256);
  });

  test.each([false, true])("frameCycles is the period, doubleBuffer %s", async (doubleBuffer) => {
    const fft = memoryFft({ size: 16, doubleBuffer, rotator });
    expect((await period(fft)).cycles).toBe(fft.frameCycles);
  });

  test("passes overlap, unless a boost or the option drain keeps them apart", () => {
    const cycles = (options) => {
      const fft = memoryFft({ size: 1024, rotator, ...options });
      return Math.ceil((fft.computeCycles() - 5120) / fft.writeDelayCycles);
    };
    expect([cycles({}), cycles({ drain: true })]).toEqual([1, 10]);
    expect(cycles({ scaling: "block" })).toBeGreaterThanOrEqual(9);
  });
});

test("an unsupported length raises an event and corrupts nothing", async () => {
  const fft = memoryFft({ size: 32, minSize: 16, scaling: "block", rotator });
  const vectors = fft.frameVectors(halfScaleNoise(fft, 3));
  const config = [3n, 6n].map((data, index) => ({ beforeBeat: 32 * (index + 1), data }));
  const { mismatches, events } = await simulate(fft, { ...vectors, config });
  expect(mismatches).toEqual([]);
  expect(events.event_config_invalid).toHaveLength(2);
});

test.each([
  [{ size: 1000 }, /size must be a power of two, got 1000; try 512 or 1024/],
  [{ size: 32, radix: 8, butterflies: 4 }, /size must be a power of two from 64/],
  [{ radix: 16 }, /radix must be one of 2, 4, 8/],
  [{ minSize: 128 }, /minSize must be a power of two from 8 to 64/],
  [{ rotator: undefined }, /give a rotator/],
  [{ butterfly: inTime }, /not both/],
  [{ interface: "bare" }, /interface bare.*use axis/],
  [{ singlePort: true, doubleBuffer: true }, /doubleBuffer.*singlePort/],
  [{ runtimeShifts: true }, /runtimeShifts needs scaling scaled/],
  [{ writeDelayCycles: 3 }, /writeDelayCycles must be an integer from 7/],
  [{ rotator: undefined, butterfly: foldedRadix8Butterfly(rotator) }, /try radix 8/],
  [
    { rotator: undefined, butterfly: realButterfly(twiddleTable) },
    /real modes, which need scaling/,
  ],
  [{ liftBits: 2 }, /liftBits needs scaling block/],
  [{ format: "binary32" }, /format binary32: it works in fixed point only/],
  [{ format: "binary32", inputWidth: 12 }, /inputWidth does not apply/],
  [{ outputWidth: 51, radix: 8 }, /words in memory may have 50 bits/],
])("refuses %j", (options, message) => {
  const build = () => memoryFft({ size: 64, rotator, ...options });
  expect(build).toThrow(UsageError);
  expect(build).toThrow(message);
});
