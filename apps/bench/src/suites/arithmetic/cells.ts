import { halfScaleNoise, measureAccuracy } from "@fftsmith/analysis";
import { linkVerilog, ModuleBuilder, type FftFacts, type Hardware } from "@fftsmith/core";
import { synthesize, type Design } from "@fftsmith/synth";

/** Standard-cell area in two-input NAND gates, and the longest path. */
export interface Cells {
  readonly gates: number;
  readonly delayNs: number;
}

/** The area goal would turn the binary baselines' adders into ripples. */
export const FOR_SPEED = { target: "asic", goal: "speed" } as const;

export const CELL_METHOD =
  "Area is in two-input NAND gates and delay is the longest path, both from the `asic` target " +
  "with the speed goal (OSU 0.18 µm cells, no wires).";

export async function standardCells(design: Design): Promise<Cells> {
  const { gates = NaN, criticalPathNs = NaN } = await synthesize(design, {
    ...FOR_SPEED,
    timing: true,
  });
  return { gates, delayNs: criticalPathNs };
}

export function designOf(top: ModuleBuilder): Design {
  return { top: "alone", files: linkVerilog(top.build(), "alone") };
}

/** A parameterised module alone, given the width of each input and output. */
export function alone(
  hardware: Hardware,
  inputs: Readonly<Record<string, number>>,
  outputs: Readonly<Record<string, number>>,
): Design {
  const top = new ModuleBuilder("fs_top", `fs_top: ${hardware.module.name} alone`);
  const ports = [
    ...Object.entries(inputs).map(([name, width]) => top.input(name, width)),
    ...Object.entries(outputs).map(([name, width]) => top.output(name, width)),
  ];
  top.instance(hardware, "alone", Object.fromEntries(ports.map((name) => [name, name])));
  return designOf(top);
}

/** Over 4 frames of noise, since the floating-point models are slow. */
export function briefSqnrDb(fft: FftFacts): number {
  return measureAccuracy(fft, halfScaleNoise(fft, 4)).sqnrDb;
}
