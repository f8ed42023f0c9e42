import {
  ModuleBuilder,
  bitReverse,
  ceilLog2,
  copyFrame,
  corePorts,
  defineBlock,
  noiseFrame,
  packWords,
  range,
  seededRandom,
  type FftCore,
  type Row,
  type VerilogModule,
} from "@fftsmith/core";
import { assertLintClean, assertMatchesModel } from "@fftsmith/testbench";
import { describe, expect, it } from "vitest";
import { centredOrder, naturalOrder, reorderBuffer } from "../src/index.js";
import { reorderSchedule } from "../src/reorder/schedule.js";

const reversal = (bits: number) => range(2 ** bits).map((p) => bitReverse(p, bits));

function randomOrder(seed: number, bits: number) {
  const random = seededRandom(seed);
  const moves: number[] = [];
  for (const bit of range(bits)) moves.splice(random.integer(0, bit), 0, bit);
  const flip = random.integer(0, 2 ** bits - 1);
  return range(2 ** bits).map((p) =>
    moves.reduce((sum, to, bit) => sum ^ (((p >> bit) & 1) << to), flip),
  );
}

function cycleBlock(module: VerilogModule, inputs: Row[], outputs: Row[]) {
  const cycles = range(Math.max(inputs.length, outputs.length) + 2);
  const held = Object.entries(inputs.at(-1)!).filter(([name]) => name.startsWith("cfg_"));
  return defineBlock({
    kind: "block",
    name: "reorder",
    summary: "a reorder buffer",
    latencyCycles: 0,
    structure: {},
    facts: {},
    module,
    vectors: () => ({
      protocol: "cycles",
      inputs: cycles.map((t) => inputs[t] ?? { ...Object.fromEntries(held), in_valid: 0n }),
      expected: cycles.map((t) => ({ out_valid: 0n, ...outputs[t] })),
    }),
  });
}

/** Passes samples through as if they were bins; overflow and exponent copy bits of the sample. */
function wireCore(
  bins: (bits: number) => number[],
  bits: number,
  more: Partial<FftCore> = {},
): FftCore {
  const signals = {
    size: Math.max(...bins(bits)) + 1,
    lanes: 1,
    numberFormat: "fixed" as const,
    inputWidth: 8,
    outputWidth: 8,
    exponentWidth: 0,
    config: [],
    gaps: true,
    canOverflow: false,
    ...more,
  };
  const { lanes, config, exponentWidth, canOverflow, size } = signals;
  const m = new ModuleBuilder("fs_wire_core", "fs_wire_core: no transform");
  m.ports(...corePorts(signals));
  const beats = config.length ? "(1 << cfg_log2_size)" : bins(bits).length / lanes;
  m.line(
    "integer count;",
    `assign in_last = count == ${beats} - 1;`,
    "always @(posedge clk) if (rst) count <= 0; else if (ce && in_valid) count <= in_last ? 0 : count + 1;",
    "assign {in_ready, out_valid, out_first, out_last} = {1'b1, in_valid, count == 0, in_last};",
    "assign {out_re, out_im} = {in_re, in_im};",
    "assign out_bin = 0;",
    ...range(lanes).flatMap((l) => [
      `assign out_overflow${lanes > 1 ? `[${l}]` : ""} = in_re[${8 * l}];`,
      exponentWidth ? `assign out_exponent[${2 * l} +: 2] = in_im[${8 * l} +: 2];` : "",
    ]),
  );
  return {
    ...signals,
    summary: "no transform",
    latencyCycles: 0,
    frameCycles: size / lanes,
    structure: {},
    facts: {},
    module: m.build(),
    shape(settings) {
      const list = bins(settings?.log2_size ?? bits);
      const points = Math.max(...list) + 1;
      return {
        size: points,
        inputLength: list.length,
        inverse: false,
        gain: 1,
        bins: list,
        errorBound: 0,
      };
    },
    model: (frame) => ({
      ...copyFrame(frame),
      overflow: Uint8Array.from(frame.re, (re) => (canOverflow ? re & 1 : 0)),
      exponent: exponentWidth ? Int8Array.from(frame.im!, (im) => im & 3) : undefined,
    }),
  };
}

/** Sends a frame for each of `sizes` and expects every output in its very clock. */
function coreBlock(core: FftCore, sizes: (number | undefined)[]) {
  const random = seededRandom(3);
  const { lanes } = core;
  const [inputs, outputs]: Row[][] = [[], []];
  const afterLastWrite = core.latencyCycles - (core.shape().inputLength / lanes - 1);
  let current = core.config[0]?.initial;
  sizes.forEach((log2Size, index) => {
    const settings = log2Size ? { log2_size: log2Size } : undefined;
    const config: Row = log2Size ? { cfg_log2_size: BigInt(log2Size) } : {};
    const { inputLength, bins } = core.shape(settings);
    const frame = noiseFrame(random, inputLength, 8);
    const spectrum = core.model(frame, settings);
    const word = (values: ArrayLike<number>, t: number, width: number) =>
      packWords(Array.from(values).slice(t * lanes, (t + 1) * lanes), width);
    if (log2Size !== current) {
      const open = Math.max(inputs.length, outputs.length) + 1;
      while (inputs.length < open) {
        outputs[inputs.length] = { ...outputs[inputs.length], in_ready: 0n };
        inputs.push({ ...config, in_valid: 1n });
      }
      current = log2Size;
    }
    const beats = range(inputLength / lanes);
    for (const t of beats) {
      while (core.gaps && index % 3 === 2 && random.fraction() < 0.4)
        inputs.push({ ...config, in_valid: 0n });
      inputs.push({
        ...config,
        in_valid: 1n,
        in_re: word(frame.re, t, 8),
        in_im: word(frame.im, t, 8),
      });
    }
    for (const t of beats) {
      outputs[inputs.length - 1 + afterLastWrite + t] = {
        out_valid: 1n,
        out_first: BigInt(t === 0),
        out_last: BigInt(t === beats.length - 1),
        out_bin: BigInt(bins[t * lanes]),
        out_re: word(spectrum.re, t, 8),
        out_im: word(spectrum.im, t, 8),
        out_overflow: word(spectrum.overflow, t, 1),
        ...(spectrum.exponent && { out_exponent: word(spectrum.exponent, t, 2) }),
      };
    }
  });
  return cycleBlock(core.module, inputs, outputs);
}

const frames = range(7).map(() => undefined);

describe("naturalOrder", () => {
  it.each([
    [2, 1, true],
    [5, 1, true],
    [5, 1, false],
    [6, 2, false],
    [7, 4, true],
    [4, 4, false],
    [5, 16, true],
    [3, 8, true],
  ])("sorts 2^%i bins in %i lanes, gaps %s", async (bits, lanes, gaps) => {
    const flags = lanes === 4 ? { canOverflow: true, exponentWidth: 2 } : {};
    const core = naturalOrder(wireCore(reversal, bits, { lanes, gaps, ...flags }));
    expect(Array.from(core.shape().bins)).toEqual(range(2 ** bits));
    const ramp = range(2 ** bits).map((n) => n - 64);
    expect(Array.from(core.model({ re: ramp, im: ramp }).re)).toEqual(
      reversal(bits).map((n) => n - 64),
    );
    await assertMatchesModel(coreBlock(core, frames));
  });

  it("stores one frame, and only the bits that the core has", () => {
    const { structure } = naturalOrder(wireCore(reversal, 12, { lanes: 4 }));
    expect(structure).toEqual({ memoryWords: 4096, memoryBits: 4096 * 16 });
    for (const lanes of [1, 2, 4, 8, 16])
      expect(reorderSchedule(reversal(12), lanes).phases).toHaveLength(2);
  });

  it("leaves a core that is in order alone", () => {
    const core = wireCore((bits) => range(2 ** bits), 4);
    expect(naturalOrder(core)).toBe(core);
  });

  it("keeps channels interleaved", async () => {
    const core = naturalOrder(wireCore((bits) => reversal(bits).flatMap((bin) => [bin, bin]), 3));
    expect(Array.from(core.model({ re: range(16) }).re).slice(0, 6)).toEqual([0, 1, 8, 9, 4, 5]);
    await assertMatchesModel(coreBlock(core, frames));
  });

  it.each([naturalOrder, centredOrder])("follows a run-time size (%#)", async (order) => {
    const config = [{ name: "log2_size", width: 3, min: 2, max: 5, initial: 5, summary: "size" }];
    const block = coreBlock(
      order(wireCore(reversal, 5, { config })),
      [5, 3, 3, 3, 2, 2, 4, 4, 4, 4, 4, 5, 5],
    );
    await assertMatchesModel(block);
    await assertLintClean(block);
  });

  it("refuses what it cannot sort", () => {
    expect(() => naturalOrder(wireCore(() => [0, 2, 3, 1, 4, 5, 6, 7], 3))).toThrow(
      /moves or inverts/,
    );
    const config = [{ name: "log2_size", width: 3, min: 2, max: 5, initial: 5, summary: "size" }];
    expect(() => naturalOrder(wireCore(reversal, 5, { config, gaps: false }))).toThrow(
      /accepts gaps/,
    );
  });
});

describe("centredOrder", () => {
  it.each([1, 4])("puts DC in the middle of %i lanes", async (lanes) => {
    const core = centredOrder(wireCore(reversal, 5, { lanes }));
    expect(Array.from(core.shape().bins)).toEqual(range(32).map((p) => (p + 16) % 32));
    await assertMatchesModel(coreBlock(core, frames));
  });
});

describe("reorderBuffer", () => {
  it.each(range(8))("does a random order of bits (seed %i)", async (seed) => {
    const [source, lanes, gaps] = [randomOrder(seed, 5 + (seed % 2)), 2 ** (seed % 4), seed < 4];
    const { module, latencyCycles } = reorderBuffer({ source, lanes, width: 10, gaps });
    const beats = source.length / lanes;
    const count = reorderSchedule(source, lanes).phases.length + 2;
    const [inputs, outputs]: Row[][] = [[], []];
    for (const t of range(count * beats)) {
      const tag = Math.floor(t / beats) << ceilLog2(source.length);
      const positions = range(lanes).map((lane) => (t % beats) * lanes + lane);
      inputs.push({
        in_valid: 1n,
        in_data: packWords(
          positions.map((p) => tag + p),
          10,
        ),
      });
      outputs[t + latencyCycles] = {
        out_valid: 1n,
        out_data: packWords(
          positions.map((p) => tag + source[p]),
          10,
        ),
      };
    }
    const block = cycleBlock(module, inputs, outputs);
    await assertMatchesModel(block);
    if (seed % 4 === 3) await assertLintClean(block);
  });
});
