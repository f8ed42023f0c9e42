import {
  DIRECTIONS,
  UsageError,
  checkChoice,
  checkFrame,
  copyFrame,
  type Direction,
  type FftCore,
  type Frame,
  type Settings,
  type VerilogModule,
} from "@fftsmith/core";
import { resolveSettings, settingsOf, type InstantField } from "./settings.js";
import { frameTags, wrapCore } from "./wrap.js";

const DATA_PORTS = ["in_re", "in_im", "out_re", "out_im"];
const IDENTITY = "  inverse(x) = swap(forward(swap(x))), where swap(a + jb) = b + ja";

const INVERSE_FIELD: InstantField = {
  name: "inverse",
  width: 1,
  min: 0,
  max: 1,
  initial: 0,
  summary: "0 forward, 1 inverse",
  instant: true,
};

function swap<T extends Frame>(frame: T): T {
  return { ...frame, re: frame.im, im: frame.re };
}

function inverseModule(core: FftCore): VerilogModule {
  const header = `fs_inverse: the inverse transform from a forward core.\n\n${IDENTITY}`;
  const wrapper = wrapCore("fs_inverse", header, core, core, DATA_PORTS);
  wrapper.line("");
  wrapper.assign("{core_in_re, core_in_im}", "{in_im, in_re}");
  wrapper.assign("{out_re, out_im}", "{core_out_im, core_out_re}");
  return wrapper.build();
}

function runtimeModule(core: FftCore): VerilogModule {
  const wrapper = wrapCore(
    "fs_direction",
    `fs_direction: forward or inverse, frame by frame, from a forward core.\n\n${IDENTITY}`,
    { ...core, config: [...core.config, INVERSE_FIELD] },
    core,
    [...DATA_PORTS, "in_valid", "in_ready"],
  );
  wrapper.comment("Each frame's direction travels beside the core.");
  wrapper.instance(frameTags(core, 1), "directions", {
    clk: "clk",
    rst: "rst",
    in_beat: "ce && in_valid && in_ready",
    in_last: "in_last",
    in_tag: "cfg_inverse",
    blocked: wrapper.wire("blocked"),
    out_done: "ce && out_valid && out_last",
    out_tag: wrapper.wire("out_inverse"),
  });
  wrapper.assign("core_in_valid", "in_valid && !blocked");
  wrapper.assign("in_ready", "core_in_ready && !blocked");
  wrapper.assign("{core_in_re, core_in_im}", "cfg_inverse ? {in_im, in_re} : {in_re, in_im}");
  wrapper.assign(
    "{out_re, out_im}",
    "out_inverse ? {core_out_im, core_out_re} : {core_out_re, core_out_im}",
  );
  return wrapper.build();
}

/**
 * Makes a forward core inverse, at no cost, or adds the setting `inverse`. Like the forward
 * transform, the inverse has no factor 1/N of its own. An inverse core stays as it is.
 */
export function withDirection(core: FftCore, direction: Direction): FftCore {
  if (checkChoice("direction", direction, DIRECTIONS) === "forward") return core;
  if (direction === "inverse" && core.shape().inverse) return core;
  if (core.shape().inverse || core.config.some((field) => field.name === INVERSE_FIELD.name)) {
    throw new UsageError(`direction ${direction} needs a forward core; this one has a direction`);
  }
  const runtime = direction === "runtime";
  const config = runtime ? [...core.config, INVERSE_FIELD] : core.config;
  const isInverse = (settings?: Settings): boolean =>
    resolveSettings(config, settings).inverse !== 0;
  return {
    ...core,
    config,
    summary: `${core.summary}, ${runtime ? "forward or inverse" : "inverse"}`,
    module: runtime ? runtimeModule(core) : inverseModule(core),
    shape(settings) {
      const shape = core.shape(settingsOf(core, settings));
      if (!isInverse(settings)) return shape;
      const { reference } = shape;
      return {
        ...shape,
        inverse: true,
        reference: reference && ((frame, exact) => swap(reference(swap(frame), exact))),
      };
    },
    model(frame, settings) {
      const own = settingsOf(core, settings);
      if (!isInverse(settings)) return core.model(frame, own);
      // Checked before the swap, so that an error names the part that the caller gave.
      const width = core.numberFormat === "fixed" ? core.inputWidth : undefined;
      checkFrame(frame, core.shape(own).inputLength, width);
      return swap(core.model(swap(copyFrame(frame)), own));
    },
  };
}
