import { ceilLog2 } from "./bits.js";
import { UsageError } from "./errors.js";
import type { Rounding } from "./fixed.js";
import type { Structure } from "./structure.js";
import type { Hardware, Port } from "./verilog/module.js";

/**
 * What an architecture needs turned:
 *
 *     out = round(in * exp(-2 pi j exponent / resolution) / 2^shift)
 *
 * An inverse transform swaps real and imaginary parts around the core, so one sense is enough.
 */
export interface RotatorRequest {
  /** Steps in a whole turn; at least 2. A factory may refuse what is not a power of two. */
  readonly resolution: number;
  /** Every exponent that will be applied, ascending, each below `resolution`. */
  readonly exponents: readonly number[];
  readonly inputWidth: number;
  /** The largest input magnitude, in LSBs; at most `cornerMagnitude(inputWidth)`. */
  readonly inputBound: number;
  /**
   * The caller leaves room for `inputBound / 2^shift` and the rotator's error, so a rotator never
   * saturates. Outside that promise its output is unspecified.
   */
  readonly outputWidth: number;
  /** Low bits dropped; a negative value keeps that many fraction bits. */
  readonly shift: number;
  /** Be about as accurate as a coefficient of this many bits, sign included. */
  readonly twiddleWidth: number;
  readonly rounding: Rounding;
  /** The butterfly stage that the rotator follows, from 1, where the architecture has stages. */
  readonly stage?: number;
}

/** No output is further than `absolute + relative * |exact output|` from the exact one. */
export interface RotatorError {
  /** Distance in the complex plane, in output LSBs: rounding. */
  readonly absolute: number;
  /** Coefficient, angle and gain error. */
  readonly relative: number;
}

/** A built rotator: its hardware has the ports of `rotatorPorts`, and takes a sample every clock. */
export interface Rotator {
  /** The technique, such as "multiplier". */
  readonly name: string;
  readonly request: RotatorRequest;
  readonly hardware: Hardware;
  /** Enabled clocks from `in_re` to `out_re`. */
  readonly latencyCycles: number;
  /** Enabled clocks by which `exponent` must come before its sample. */
  readonly leadCycles: number;
  /** A factor on every output, whatever the exponent: 1 unless a raw gain was asked for. */
  readonly gain: number;
  readonly error: RotatorError;
  readonly structure: Structure;
  /** The bit-exact model: turns sample n by `exponents[n]`, in place. */
  rotate(re: Float64Array, im: Float64Array, exponents: ArrayLike<number>): void;
}

/** Why a request cannot be met, and what would work. */
export interface Refusal {
  readonly refused: string;
}

/** A way to build rotators, as handed to an architecture. */
export interface RotatorFactory {
  readonly name: string;
  build(request: RotatorRequest): Rotator | Refusal;
}

/** The ports of every rotator's hardware. There is no reset; the caller tracks validity. */
export function rotatorPorts(request: RotatorRequest): Port[] {
  const { inputWidth, outputWidth, resolution } = request;
  return [
    { name: "clk", direction: "input", width: 1 },
    { name: "ce", direction: "input", width: 1, summary: "low holds every register" },
    { name: "exponent", direction: "input", width: ceilLog2(resolution) },
    { name: "in_re", direction: "input", width: inputWidth, signed: true },
    { name: "in_im", direction: "input", width: inputWidth, signed: true },
    { name: "out_re", direction: "output", width: outputWidth, signed: true },
    { name: "out_im", direction: "output", width: outputWidth, signed: true },
  ];
}

/** Builds a rotator, or throws the refusal as an error. */
export function buildRotator(factory: RotatorFactory, request: RotatorRequest): Rotator {
  const answer = factory.build(request);
  if (!("refused" in answer)) return answer;
  const where = request.stage === undefined ? "" : ` after stage ${request.stage}`;
  throw new UsageError(
    `rotator ${factory.name} cannot build W${request.resolution}${where}: ${answer.refused}`,
  );
}

/** The largest output magnitude of a rotator, in LSBs. */
export function rotatorBound({ request, gain, error }: Rotator): number {
  return (request.inputBound / 2 ** request.shift) * gain * (1 + error.relative) + error.absolute;
}

/** A factory that hands each request to the factory that `choose` picks for it. */
export function chooseRotator(choose: (request: RotatorRequest) => RotatorFactory): RotatorFactory {
  return { name: "mixed", build: (request) => choose(request).build(request) };
}

/** A factory that takes the first of `factories` not to refuse. */
export function firstRotator(...factories: readonly RotatorFactory[]): RotatorFactory {
  return {
    name: factories.map((factory) => factory.name).join(" or "),
    build(request) {
      const reasons: string[] = [];
      for (const factory of factories) {
        const answer = factory.build(request);
        if (!("refused" in answer)) return answer;
        reasons.push(`${factory.name}: ${answer.refused}`);
      }
      return { refused: reasons.join("; ") };
    },
  };
}
