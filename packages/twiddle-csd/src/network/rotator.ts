import {
  ModuleBuilder,
  ceilLog2,
  fixedCosSin,
  rotatorPorts,
  type Rotator,
  type RotatorError,
  type RotatorRequest,
  type Structure,
} from "@fftsmith/core";
import { Controls, type Decoding } from "./controls.js";
import { Datapath } from "./datapath.js";
import { networkModel } from "./model.js";
import { compensation, toFixedPoint, type FixedSum, type Network } from "./network.js";
import { Signals } from "./signals.js";

/** Bits kept below the output's LSB in partial products; "exact" drops none. */
export type GuardBits = number | "exact";

export interface NetworkStyle {
  /** The rotator's name. */
  readonly name: string;
  readonly summary: string;
  /** By default, enough for truncation to add at most half the noise that rounding does. */
  readonly guardBits?: GuardBits;
  /** Fraction bits without which a quarter turn would not be exact. */
  readonly minFraction?: number;
  readonly decoding: Decoding;
  readonly structure?: Structure;
}

/** The pipelined hardware, model and error bound of a network. */
export function networkRotator(
  request: RotatorRequest,
  network: Network,
  style: NetworkStyle,
): Rotator {
  const { exponents, resolution, shift } = request;
  const rows = network.flatMap((sum) => sum.rows).filter((row) => row.some(Boolean)).length;
  const guardBits = style.guardBits ?? Math.max(2, Math.ceil(ceilLog2(rows) / 2));
  const fraction = guardBits === "exact" ? Infinity : guardBits - shift;
  const values = toFixedPoint(
    network,
    exponents.length,
    Math.max(fraction, style.minFraction ?? 0),
  );

  // The controls are declared first but known last, so a rehearsal collects them.
  const controls = new Controls(exponents, style.decoding);
  const write = (m: ModuleBuilder): number => {
    const signals = new Signals(m);
    const latency = new Datapath(request, signals, controls).write(values);
    signals.finish();
    return latency;
  };
  const latencyCycles = write(new ModuleBuilder("fs_rehearsal", ""));
  const name = `fs_${style.name}_rotator`;
  const m = new ModuleBuilder(
    name,
    [
      `${name}: ${style.summary}`,
      "",
      `  out = round(in * exp(-2 pi j exponent / ${resolution}) / 2^${shift})`,
      "",
      "Each sum adds rows: shifted words that the exponent picks, complements or clears. An offset",
      "makes up for the complements and the dropped bits, and holds the half LSB that rounds.",
      "",
      `Exponents: ${exponents.length > 16 ? `${exponents.length} values` : exponents.join(", ")}`,
      `Rounding:  ${request.rounding}. The caller leaves room in the output.`,
      `Latency:   ${latencyCycles} enabled clocks from in; exponent comes 1 earlier. No reset.`,
    ].join("\n"),
  );
  m.ports(...rotatorPorts(request));
  const table = controls.write(m, ceilLog2(resolution));
  write(m);
  return {
    name: style.name,
    request,
    hardware: { module: m.build() },
    latencyCycles,
    leadCycles: 1,
    gain: 1,
    error: errorOf(request, values),
    structure: { rotators: 1, adders: rows - network.length, ...table, ...style.structure },
    rotate: networkModel(request, values),
  };
}

function length(x: number, y: number): number {
  return Math.sqrt(x * x + y * y);
}

function errorOf(request: RotatorRequest, values: readonly FixedSum[]): RotatorError {
  const results = values.slice(-2);
  const [re, im] = results.map((sum) => {
    const offsets = compensation(sum);
    const lsb = 2 ** -sum.fraction;
    const misses = sum.forms.map((form, n) => Math.abs(form.mean + offsets[n] * lsb) + form.spread);
    return Math.max(...misses) / 2 ** request.shift + (request.rounding === "truncate" ? 1 : 0.5);
  });
  const relatives = request.exponents.map((exponent, n) => {
    const [cos, sin] = fixedCosSin(exponent, request.resolution, 60).map(
      (x) => Number(x) / 2 ** 60,
    );
    // Both results use the same two coefficients, so one of them tells the error.
    return length(results[0].forms[n].re - cos, results[0].forms[n].im - sin);
  });
  return { absolute: length(re, im), relative: Math.max(...relatives) + 2 ** -52 };
}
