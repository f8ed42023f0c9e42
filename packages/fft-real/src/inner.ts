import {
  UsageError,
  corePorts,
  isPowerOfTwo,
  type CoreSignals,
  type FftCore,
  type FftOptions,
  type ModuleBuilder,
  type ResolvedFftOptions,
  type RotatorFactory,
} from "@fftsmith/core";
import { buildInnerCore, wrapCore, type CoreBuilder } from "@fftsmith/stream";

export interface RealOptions extends FftOptions {
  /** Real samples in a frame: a multiple of 4, from 8 to 65536, whose half `core` can build. */
  readonly size: number;
  readonly rotator: RotatorFactory;
  /** Builds the complex core of half the size. */
  readonly core: CoreBuilder;
}

/** The complex core inside a real transform, without a reorder buffer where that can be done. */
export function halfCore(
  { size, core }: RealOptions,
  { twiddleWidth, rounding, direction }: ResolvedFftOptions,
  format: Pick<FftOptions, "inputWidth" | "outputWidth" | "scaling">,
): FftCore {
  const inner = buildInnerCore("a real transform", core, size / 2, {
    ...format,
    twiddleWidth,
    rounding,
    order: isPowerOfTwo(size) || direction === "forward" ? "bit-reversed" : "natural",
    interface: "axis",
  });
  if (inner.config.length) {
    const names = inner.config.map((field) => field.name).join(", ");
    throw new UsageError(
      `a real transform has fixed tables and scaling, so it cannot set ${names}`,
    );
  }
  if (inner.shape().innerOverflow) {
    throw new UsageError("a real transform needs stages wide enough never to saturate");
  }
  return inner;
}

/** A wrapper that drives or reads every port of `inner` itself. */
export function enclose(
  name: string,
  header: string,
  outer: CoreSignals,
  inner: FftCore,
): ModuleBuilder {
  const ports = corePorts(inner).map((port) => port.name);
  const own = ports.filter((port) => port !== "clk" && port !== "rst");
  return wrapCore(name, header, outer, inner, own);
}
