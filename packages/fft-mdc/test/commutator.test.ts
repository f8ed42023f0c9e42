import { ModuleBuilder, defineBlock, packWords, range, type Row } from "@fftsmith/core";
import { assertMatchesModel } from "@fftsmith/testbench";
import { expect, it } from "vitest";
import { commutatorModule } from "../src/modules.js";
import { positionOf } from "../src/windows.js";

it.each([
  [1, 0, 64],
  [1, 2, 4],
  [2, 0, 64],
  [2, 2, 8],
])(
  "slides the window by %i bits to %i, whatever the pause between frames",
  async (bits, window, ramDepth) => {
    const [lanes, block] = [1 << bits, 1 << window];
    const beats = 2 * lanes * block;
    const latencyCycles = (lanes - 1) * block + 1;
    const m = new ModuleBuilder("fs_top", "fs_top: a commutator");
    const ports = { clk: 1, rst: 1, ce: 1, digits: lanes * bits, x: 12 * lanes };
    const connections = Object.entries(ports).map(([name, width]) => [name, m.input(name, width)]);
    const parameters = { WIDTH: 12, LANE_BITS: bits, BLOCK: block, RAM_DEPTH: ramDepth };
    m.instance({ module: commutatorModule, parameters }, "swap", {
      ...Object.fromEntries(connections),
      y: m.output("y", 12 * lanes),
    });

    // Each word is its frame and its position in the flow graph.
    const schedule = [0, 0, 1, 2, 3, 7].flatMap((pause, frame) => [
      ...range(pause).map(() => undefined),
      ...range(beats).map((beat) => ({ frame, beat })),
    ]);
    const words = (t: number, at: number, port: string): Row => {
      const now = schedule[t];
      if (!now) return {};
      return {
        [port]: packWords(
          range(lanes).map((lane) => 256 * now.frame + positionOf(at, bits, lane, now.beat)),
          12,
        ),
      };
    };
    const cycles = range(schedule.length + latencyCycles);
    const digits = (t: number) =>
      packWords(
        range(lanes).map((d) => (schedule[t - d * block]?.beat ?? 0) >> window),
        bits,
      );
    const inputs = cycles.map((t) => ({ ...words(t, window + bits, "x"), digits: digits(t) }));
    const expected = cycles.map((t) => words(t - latencyCycles, window, "y"));
    const vectors = () => ({ protocol: "cycles" as const, inputs, expected });
    const details = { kind: "block", name: "swap", summary: "", structure: {}, facts: {} } as const;
    const result = await assertMatchesModel(
      defineBlock({ ...details, latencyCycles, module: m.build(), vectors }),
    );
    expect(result.passed).toBe(true);
  },
);
