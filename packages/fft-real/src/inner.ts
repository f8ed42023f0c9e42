import {
  UsageError,
  corePorts,
  resolveFftOptions,
  type CoreSignals,
  type FftCore,
  type FftOptions,
  type ModuleBuilder,
  type Order,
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
  /**
   * Builds such a core whose input is in bit-reversed order. An inverse of 2^k points then uses
   * it in place of `core`, and needs a third less memory.
   */
  readonly reversedInputCore?: CoreBuilder;
}

/** The complex core inside a real transform. */
export function halfCore(
  build: CoreBuilder,
  size: number,
  { twiddleWidth, rounding }: ResolvedFftOptions,
  format: Pick<FftOptions, "inputWidth" | "outputWidth" | "scaling" | "order">,
  inputOrder: Order = "natural",
): FftCore {
  const options: FftOptions = { ...format, twiddleWidth, rounding, interface: "axis" };
  const inner = buildInnerCore("a real transform", build, size, options, inputOrder);
  if (inner.config.length) {
    const names = inner.config.map((field) => field.name).join(", ");
    throw new UsageError(
      `a real transform has fixed tables and scaling, so it cannot set ${names}`,
    );
  }
  const { totalShift } = resolveFftOptions(size, options);
  if (inner.shape().gain !== 2 ** -totalShift) {
    throw new UsageError(`this real transform needs stages whose shifts add up to ${totalShift}`);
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
