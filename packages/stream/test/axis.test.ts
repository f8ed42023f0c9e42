import { noiseFrame, range, seededRandom, type StreamVectors } from "@fftsmith/core";
import { assertLintClean, assertMatchesModel } from "@fftsmith/testbench";
import { describe, expect, test } from "vitest";
import { configWord, fftBlock } from "../src/index.js";
import { toyCore } from "./toy-core.js";

const random = seededRandom(5);
const frames = (count: number) => range(count).map(() => noiseFrame(random, 8, 10));
const vectorsOf = (block, list) => block.frameVectors(list) as StreamVectors;

describe.each([
  ["one lane", {}],
  ["lanes and exponents", { lanes: 4, exponentWidth: 3, width: 17 }],
  ["a frame in one beat", { lanes: 8, configured: true, latency: 9 }],
  ["pauses and settings", { pause: 5, configured: true, latency: 1 }],
  ["binary32", { numberFormat: "binary32", width: 32 }],
  ["binary64", { numberFormat: "binary64", width: 64, size: 2 }],
] as const)("a core with %s", (_, options) => {
  const block = fftBlock(toyCore(options), { direction: "runtime" });

  test("is lint-clean", () => assertLintClean(block));

  test("has the stated latency", async () => {
    expect((await assertMatchesModel(block)).latencyCycles).toBe(block.latencyCycles);
  });

  test("survives gaps, stalls and a reset in mid-frame", async () => {
    await assertMatchesModel(block, { gaps: 0.3, stalls: 0.5, resetAtCycle: 13 });
    await assertMatchesModel(block, { stalls: 0.3, readyWaitsForValid: true, seed: 2 });
  });
});

describe("framing", () => {
  const block = fftBlock(toyCore({ pause: 2 }));

  test.each([0, 3, 6])("tlast on beat %i pads the frame with zeros", async (beat) => {
    const list = frames(3);
    for (const part of [list[1].re, list[1].im]) part.fill(0, beat + 1);
    const whole = vectorsOf(block, list);
    const input = whole.input
      .map((item, index) => (index === 8 + beat ? { ...item, last: true } : item))
      .toSpliced(8 + beat + 1, 7 - beat);
    const run = await assertMatchesModel(block, { vectors: { ...whole, input }, stalls: 0.4 });
    expect(run.events.event_tlast_unexpected).toEqual([run.inputCycles[8 + beat] + 1]);
    expect(run.events.event_tlast_missing).toEqual([]);
  });

  test("without tlast, frames go by count", async () => {
    const whole = vectorsOf(block, frames(3));
    const input = whole.input.map((item, index) => ({ ...item, last: index === 15 }));
    const run = await assertMatchesModel(block, { vectors: { ...whole, input }, gaps: 0.3 });
    expect(run.events.event_tlast_missing).toEqual([7, 23].map((at) => run.inputCycles[at] + 1));
    expect(run.events.event_tlast_unexpected).toEqual([]);
  });

  test("each overflowing beat raises one event, however long it is stalled", async () => {
    const vectors = vectorsOf(block, frames(4));
    const run = await assertMatchesModel(block, { vectors, stalls: 0.6 });
    const flagged = vectors.expected.filter((beat) => beat.user! >> 8n);
    expect(flagged.length).toBeGreaterThan(4);
    expect(run.events.event_overflow).toHaveLength(flagged.length);
  });

  test("the padding of input fields is ignored", async () => {
    const whole = vectorsOf(block, frames(1));
    const input = whole.input.map((beat) => ({ ...beat, data: beat.data ^ 0x5400a800n }));
    await assertMatchesModel(block, { vectors: { ...whole, input } });
  });
});

describe("settings", () => {
  const block = fftBlock(toyCore({ configured: true, latency: 30 }), { direction: "runtime" });
  const withSettings = (...settings) =>
    vectorsOf(
      block,
      frames(settings.length).map((frame, index) => ({ ...frame, settings: settings[index] })),
    );

  test("fields are padded to bytes, the first lowest", () => {
    expect(configWord(block, { mask: 5, inverse: 1 })).toBe(0x0105n);
    expect(configWord(block)).toBe(0x0002n);
  });

  test("a word in mid-frame waits for the next frame, and the last word wins", async () => {
    const config = [
      { beforeBeat: 1, data: configWord(block, { mask: 1 }) },
      { beforeBeat: 7, data: configWord(block, { mask: 4, inverse: 1 }) },
    ];
    const vectors = { ...withSettings({}, { mask: 4, inverse: 1 }), config };
    await assertMatchesModel(block, { vectors });
    await assertMatchesModel(block, { vectors, stalls: 0.7 });
  });

  test("an unsupported word raises an event and changes nothing", async () => {
    const config = [0x0100n, 0x0106n, 0x0203n, 0x010bn].map((data, index) => ({
      beforeBeat: 4 * index,
      data,
    }));
    const run = await assertMatchesModel(block, {
      vectors: { ...withSettings({}, {}, {}), config },
    });
    expect(run.events.event_config_invalid).toHaveLength(4);
  });

  test("direction changes with every frame and no input is refused", async () => {
    const whole = withSettings(...range(12).map((index) => ({ inverse: index % 2 })));
    const config = whole.config!.map((word) => ({ ...word, beforeBeat: word.beforeBeat - 1 }));
    const run = await assertMatchesModel(block, { vectors: { ...whole, config } });
    expect(run.refusedCycles).toBe(0);
  });

  test("more frames in flight than the direction queue holds only wait", async () => {
    const understated = { ...toyCore({ size: 2, latency: 40 }), latencyCycles: 2 };
    const run = await assertMatchesModel(fftBlock(understated, { direction: "runtime" }));
    expect(run.refusedCycles).toBeGreaterThan(0);
  });

  test("bad settings are named", () => {
    const [frame] = frames(1);
    expect(() => block.model(frame, { mask: 6 })).toThrow("mask must be an integer from 1 to 5");
    expect(() => block.shape({ size: 4 })).toThrow("no setting size; it has mask, inverse");
  });
});

test("a pipeline never refuses input while its output is taken", async () => {
  const run = await assertMatchesModel(fftBlock(toyCore()), { gaps: 0.2 });
  expect(run.refusedCycles).toBe(0);
});

test("the header and facts state the packing", () => {
  const block = fftBlock(toyCore({ size: 512, exponentWidth: 4 }), { name: "toy" });
  expect(block.facts["Output tuser"]).toContain("bin [8:0], overflow [16], exponent [27:24]");
  expect(block.verilog()["toy.v"]).toContain("// Input tdata: re [9:0], im [25:16]");
});

test("axis refuses a core that cannot take gaps", () => {
  expect(() => fftBlock({ ...toyCore(), gaps: false })).toThrow("needs a core built for gaps");
});
