import {
  UsageError,
  ceilLog2,
  checkFrame,
  copyFrame,
  type ConfigField,
  type FftCore,
  type Frame,
  type Settings,
  type VerilogModule,
} from "@fftsmith/core";
import { prefixCounterModule } from "../modules.js";
import { resolveSettings, settingsOf } from "../settings.js";
import { referenceOf, wrapCore } from "../wrap.js";
import { prefixBeats, prefixField, type PrefixOptions } from "./field.js";

function removalModule(core: FftCore, field: ConfigField, channels: number): VerilogModule {
  const wrapper = wrapCore(
    "fs_prefix_removal",
    "fs_prefix_removal: drops the cyclic prefix of each frame and transforms the rest.",
    { ...core, config: [...core.config, field] },
    core,
    ["in_valid", "in_ready", "in_last"],
  );
  const width = ceilLog2(field.max * channels + 1);
  wrapper.line("");
  wrapper.instance({ module: prefixCounterModule, parameters: { WIDTH: width } }, "counter", {
    clk: "clk",
    rst: "rst",
    length: prefixBeats("cfg_prefix", field.width, channels, width),
    beat: "ce && in_valid && in_ready",
    body_last: "core_in_last",
    in_prefix: wrapper.wire("in_prefix"),
  });
  wrapper.assign("core_in_valid", "in_valid && !in_prefix");
  wrapper.assign("in_ready", "core_in_ready || in_prefix");
  wrapper.assign("in_last", "core_in_last && !in_prefix");
  return wrapper.build();
}

/** A core whose input frames start with a cyclic prefix, which it drops. It costs one counter. */
export function removePrefix(core: FftCore, options: PrefixOptions): FftCore {
  const field = prefixField(core, options);
  const channels = core.shape().inputLength / core.size;
  if (!core.gaps) throw new UsageError("prefix removal needs a core built for gaps; use axis");
  if (!Number.isInteger(channels)) {
    throw new UsageError("prefix removal needs whole frames of samples, not half a spectrum");
  }
  const config = [...core.config, field];
  const dropped = (settings?: Settings): number =>
    resolveSettings(config, settings).prefix * channels * core.lanes;
  const body = ({ re, im }: Frame, settings?: Settings): Frame => ({
    re: re.subarray(dropped(settings)),
    im: im.subarray(dropped(settings)),
  });
  const beats = (field.initial + core.size / core.lanes) * channels;
  const wrapped: FftCore = {
    ...core,
    config,
    summary: `${core.summary}, with cyclic prefix removal`,
    module: removalModule(core, field, channels),
    latencyCycles: core.latencyCycles + field.initial * channels,
    frameCycles: Math.max(core.frameCycles, beats),
    facts: {
      ...core.facts,
      "Cyclic prefix": `an input frame is the prefix, ${options.length} samples after reset, then x`,
    },
    shape(settings) {
      const shape = core.shape(settingsOf(core, settings));
      return {
        ...shape,
        inputLength: shape.inputLength + dropped(settings),
        reference: (frame, exact) => referenceOf(shape)(body(frame, settings), exact),
      };
    },
    model(frame, settings) {
      const width = core.numberFormat === "fixed" ? core.inputWidth : undefined;
      checkFrame(frame, wrapped.shape(settings).inputLength, width);
      return core.model(body(copyFrame(frame), settings), settingsOf(core, settings));
    },
  };
  return wrapped;
}
