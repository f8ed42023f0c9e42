import {
  ModuleBuilder,
  UsageError,
  bitReverse,
  ceilLog2,
  checkInteger,
  corePorts,
  packed,
  permuteSpectrum,
  range,
  slice,
  sumStructures,
  type FftCore,
} from "@fftsmith/core";
import { gatherModule, scatterModule } from "./modules.js";

/**
 * A multi-lane core behind ports of one sample a clock, in natural order, as Jung and Kim use theirs
 * for 802.11a symbols. `latencyCycles` pads the latency to a given figure.
 */
export function serialCore(core: FftCore, options: { latencyCycles?: number } = {}): FftCore {
  const { size, lanes, inputWidth, outputWidth } = core;
  const log2Size = ceilLog2(size);
  const source = range(size).map((bin) => bitReverse(bin, log2Size));
  const reversed = source.every((bin, position) => core.shape().bins[position] === bin);
  if (
    !reversed ||
    !core.gaps ||
    lanes < 2 ||
    lanes === size ||
    core.config.length ||
    core.exponentWidth
  ) {
    throw new UsageError(
      'a serial wrapper needs a core with order "bit-reversed" and interface "axis", from 2 to ' +
        "size / 2 lanes, and no block scaling or run-time settings",
    );
  }
  const beats = size / lanes;
  // The core's last input beat comes at `size`, and its last output beat one latency after that.
  const least = size + core.latencyCycles + 3;
  const latencyCycles = checkInteger(
    "latencyCycles",
    options.latencyCycles ?? least,
    least,
    least + size - beats - 1,
  );

  const m = new ModuleBuilder(
    "fs_serial",
    `fs_serial: a ${lanes}-lane FFT core, a sample at a time.\n\nLatency: ${latencyCycles} enabled clocks`,
  );
  m.ports(...corePorts({ ...core, lanes: 1 }));
  const control = { clk: "clk", rst: "rst", ce: "ce" };
  const inner = corePorts(core).map(
    ({ name, width }) => [name, name in control ? name : m.wire(`core_${name}`, width)] as const,
  );
  m.instance({ module: core.module }, "core", Object.fromEntries(inner));
  m.unused("core_in_ready", "core_in_last", "core_out_first");
  const words = (...ports: [name: string, width: number][]): string =>
    packed(
      range(lanes).flatMap((lane) =>
        ports.map(([name, width]) => slice(`core_${name}`, lane, width)),
      ),
    );

  const shape = { LANE_BITS: ceilLog2(lanes), LOG2_SIZE: log2Size };
  m.instance({ module: gatherModule, parameters: { WIDTH: 2 * inputWidth, ...shape } }, "gather", {
    ...control,
    in_valid: "in_valid",
    in_last: "in_last",
    in_data: "{in_im, in_re}",
    out_valid: "core_in_valid",
    out_data: words(["in_re", inputWidth], ["in_im", inputWidth]),
  });
  const parameters = { WIDTH: 2 * outputWidth + 1, ...shape, WAIT: latencyCycles - least + 1 };
  m.instance({ module: scatterModule, parameters }, "scatter", {
    ...control,
    in_valid: "core_out_valid",
    in_last: "core_out_last",
    in_bin: "core_out_bin",
    in_data: words(["out_re", outputWidth], ["out_im", outputWidth], ["out_overflow", 1]),
    out_valid: "out_valid",
    out_bin: "out_bin",
    out_data: "{out_overflow, out_im, out_re}",
  });
  m.assign("in_ready", "1'b1");
  m.assign("out_first", "~|out_bin");
  m.assign("out_last", "&out_bin");

  return {
    ...core,
    summary: `${core.summary}, behind serial ports`,
    lanes: 1,
    module: m.build(),
    latencyCycles,
    frameCycles: size,
    structure: sumStructures(core.structure, {
      memoryWords: 2 * size,
      memoryBits: 2 * size * parameters.WIDTH,
    }),
    shape: () => ({ ...core.shape(), bins: range(size) }),
    model: (frame) => permuteSpectrum(core.model(frame), source),
  };
}
