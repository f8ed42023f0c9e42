import {
  INTERFACES,
  UsageError,
  checkChoice,
  defineBlock,
  type FftBlock,
  type FftCore,
  type FftOptions,
  type TestFrame,
  type Vectors,
} from "@fftsmith/core";
import { axisModule, axisVectors } from "./axis.js";
import { bareModule, bareVectors } from "./bare.js";
import { describe, headerText, orderOf } from "./describe.js";
import { withDirection } from "./direction.js";
import { resolveSettings } from "./settings.js";
import { testFrames } from "./stimulus.js";

export type ShellOptions = Pick<FftOptions, "name" | "interface" | "direction">;

/** Finishes a core as a block: gives it a direction, ports, a header and test vectors. */
export function fftBlock(forward: FftCore, options: ShellOptions = {}): FftBlock {
  const port = checkChoice("interface", options.interface ?? "axis", INTERFACES);
  const core = withDirection(forward, options.direction ?? "forward");
  if (port === "axis" && !core.gaps) {
    throw new UsageError("interface axis needs a core built for gaps in its input; use bare");
  }
  const facts = describe(core, port);
  const header = headerText(core.summary, facts);
  const frameVectors = (frames: readonly TestFrame[]): Vectors =>
    (port === "axis" ? axisVectors : bareVectors)(core, frames);
  return defineBlock<Omit<FftBlock, "ports" | "verilog">>({
    ...core,
    kind: "fft",
    name: options.name ?? `fft${core.size}`,
    interface: port,
    order: orderOf(core),
    gain: core.shape().gain,
    facts,
    module: (port === "axis" ? axisModule : bareModule)(core, header),
    shape: (settings) => core.shape(resolveSettings(core.config, settings)),
    model: (frame, settings) => core.model(frame, resolveSettings(core.config, settings)),
    frameVectors,
    vectors: (seed) => frameVectors(testFrames(core, seed)),
  });
}
