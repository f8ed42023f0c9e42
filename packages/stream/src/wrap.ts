import {
  ModuleBuilder,
  ceilLog2,
  corePorts,
  type CoreSignals,
  type FftCore,
  type Hardware,
} from "@fftsmith/core";
import { frameTagsModule } from "./modules.js";

/**
 * Starts the module of a core that wraps another. It has the ports of `outer`, and `inner` is
 * connected to those of the same name. Each port in `intercepted` goes to a new wire instead,
 * `core_` and its name, which the caller drives or reads.
 *
 * @example
 * const wrapper = wrapCore("fs_muted", "fs_muted: ...", core, core, ["in_im"]);
 * wrapper.assign("core_in_im", literal(0, core.inputWidth));
 * const muted = { ...core, module: wrapper.build(), model };
 */
export function wrapCore(
  name: string,
  header: string,
  outer: CoreSignals,
  inner: FftCore,
  intercepted: readonly string[],
): ModuleBuilder {
  const wrapper = new ModuleBuilder(name, header);
  wrapper.ports(...corePorts(outer));
  const connections = corePorts(inner).map((port) => [
    port.name,
    intercepted.includes(port.name) ? wrapper.wire(`core_${port.name}`, port.width) : port.name,
  ]);
  wrapper.line("");
  wrapper.instance({ module: inner.module }, "core", Object.fromEntries(connections));
  return wrapper;
}

/**
 * A queue that carries `width` bits past `core` with each frame, deep enough never to block it.
 * Ports: `clk, rst, in_beat, in_last, in_tag, blocked, out_done, out_tag`.
 */
export function frameTags(core: FftCore, width: number): Hardware {
  const inFlight = ({ latencyCycles, frameCycles }: FftCore): number =>
    Math.ceil(latencyCycles / frameCycles) + 2;
  // Shorter frames, set at run time, put more of them in the same pipeline registers.
  const depth = Math.max(inFlight(core), core.config.length ? 32 : 2);
  return { module: frameTagsModule, parameters: { WIDTH: width, ADDR_WIDTH: ceilLog2(depth) } };
}
