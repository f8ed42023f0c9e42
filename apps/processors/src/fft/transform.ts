import { resolveFftOptions, type FftCore, type FftOptions } from "@fftsmith/core";
import { isRadix3Size, radix3Core } from "@fftsmith/fft-radix3";
import { realCore } from "@fftsmith/fft-real";
import { centredOrder, naturalOrder } from "@fftsmith/memory-addressing";
import { withSchedule, type CoreBuilder } from "@fftsmith/stream";
import type { Options } from "../entry.js";
import type { Architecture, CoreRequest } from "./architecture.js";

export type BuiltCore = ReturnType<Architecture["build"]>;

/** Whether natural order costs the core a buffer, whose work a later one may as well do. */
export function sortsByBuffer({ name }: Architecture, { options, common }: CoreRequest): boolean {
  return name !== "memory" && options.inputOrder !== "bit-reversed" && common.scaling !== "block";
}

/** The transform itself: real or complex, of 2^k or 3 x 2^k points, with its order and schedule. */
export function buildTransform(architecture: Architecture, request: CoreRequest): BuiltCore {
  const { size, rotator, options, common } = request;
  const direct = !options.real && !isRadix3Size(size);
  // The in-place engine shifts in each pass, which keeps its memory narrow.
  const ownSchedule = Boolean(options.schedule) && direct && architecture.name === "memory";
  const scheduled = Boolean(options.schedule) && !ownSchedule;
  const outputWidth = (options.outputWidth as number | undefined) ?? common.inputWidth;
  const scale = (core: FftCore): FftCore =>
    scheduled ? withSchedule(core, { outputWidth, rounding: common.rounding }) : core;
  const asked: FftOptions = {
    ...common,
    ...(ownSchedule && { scaling: "scaled", outputWidth }),
    ...(scheduled && { scaling: "unscaled", outputWidth: undefined }),
  };

  let resolved: Omit<BuiltCore, "core"> = {};
  const build = (points: number, own: FftOptions, more: Options = {}): FftCore => {
    // A direct schedule goes before the sorting, which then stores fewer bits.
    const sortHere =
      (own.order ?? "natural") === "natural" &&
      sortsByBuffer(architecture, request) &&
      Boolean(options.centred || (scheduled && direct));
    const order = sortHere ? "bit-reversed" : own.order;
    const inner = resolveFftOptions(points, { ...own, order, direction: "forward" });
    const widths = direct && !options.schedule ? {} : { outputWidth: inner.outputWidth };
    const { core, ...rest } = architecture.build({
      ...request,
      size: points,
      common: inner,
      options: { ...options, ...widths, schedule: ownSchedule, ...more },
    });
    resolved = rest;
    const scaled = direct ? scale(core) : core;
    return options.centred ? centredOrder(scaled) : sortHere ? naturalOrder(scaled) : scaled;
  };
  const complex: CoreBuilder = (points, own) =>
    isRadix3Size(points)
      ? radix3Core({ ...own, size: points, rotator, core: complex })
      : build(points, own);
  const reversedInputCore: CoreBuilder | undefined = architecture.options.some(
    ({ name }) => name === "inputOrder",
  )
    ? (points, own) => build(points, own, { inputOrder: "bit-reversed" })
    : undefined;

  const core = options.real
    ? realCore({ ...asked, size, rotator, core: complex, reversedInputCore })
    : complex(size, asked);
  return { core: direct ? core : scale(core), ...resolved };
}
