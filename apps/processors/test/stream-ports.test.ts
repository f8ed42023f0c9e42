import { describe, expect, it } from "vitest";
import { halfScaleNoise } from "@fftsmith/analysis";
import { isFftBlock } from "@fftsmith/core";
import { buildDesign, catalogue } from "@fftsmith/processors";
import { assertMatchesModel } from "@fftsmith/testbench";

const STANDARD_PORTS = [
  "aclk",
  "aresetn",
  ...["valid", "ready", "data", "last"].flatMap((name) => [
    `s_axis_data_t${name}`,
    `m_axis_data_t${name}`,
  ]),
  "m_axis_data_tuser",
  "event_tlast_unexpected",
];

it.each(catalogue.filter(({ kind }) => kind === "fft").map(({ name }) => name))(
  "%s has the standard ports, and starts on its largest forward transform",
  (name) => {
    const { block } = buildDesign(name);
    expect(isFftBlock(block)).toBe(true);
    expect(block.ports.map((port) => port.name)).toEqual(expect.arrayContaining(STANDARD_PORTS));
    expect(block.shape()).toMatchObject({
      size: block.size,
      inputLength: block.size,
      inverse: false,
    });
  },
);

describe.each([
  { architecture: "sdf" },
  { architecture: "mdc", lanes: 2 },
  { architecture: "split-radix" },
  { architecture: "memory" },
  { architecture: "memory", doubleBuffer: true, scaling: "block" },
])("the stream rules under %j", (options) => {
  const build = () => buildDesign("fft", { size: 16, inputWidth: 8, ...options }).block;

  it("gives a lone frame, also after a reset in mid-frame", async () => {
    const fft = build();
    const vectors = fft.frameVectors(halfScaleNoise(fft, 1));
    await assertMatchesModel(fft, { vectors, gaps: 0.5, resetAtCycle: 7 });
  });

  it("gets the frame after an early tlast right", async () => {
    const fft = build();
    const [short, whole] = halfScaleNoise(fft, 2);
    for (const part of [short.re, short.im]) part.fill(0, 3 * fft.lanes);
    const { input, ...rest } = fft.frameVectors([short, whole]);
    const cut = [input[0], input[1], { ...input[2], last: true }, ...input.slice(input.length / 2)];
    const { events } = await assertMatchesModel(fft, {
      vectors: { ...rest, input: cut },
      stalls: 0.3,
    });
    expect(events.event_tlast_unexpected).toHaveLength(1);
  });
});
