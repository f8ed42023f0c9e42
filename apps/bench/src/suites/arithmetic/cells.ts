import { halfScaleNoise, measureAccuracy } from "@fftsmith/analysis";
import { linkVerilog, ModuleBuilder, type FftFacts, type Hardware } from "@fftsmith/core";
import { synthesize, type Design } from "@fftsmith/synth";

/** Standard-cell area in two-input NAND gates, and the longest path. */
export interface Cells {
  readonly gates: number;
  readonly delayNs: number;
}

/** The area goal would turn a binary baseline's adders into ripples, so it suits carry-free designs alone. */
type Goal = "speed" | "area";

export function cellMethod(goal: Goal = "speed"): string {
  return (
    "Area is in two-input NAND gates and delay is the longest path, both from the `asic` target " +
    `with the ${goal} goal (OSU 0.18 µm cells, no wires).`
  );
}

export async function standardCells(design: Design, goal: Goal = "speed"): Promise<Cells> {
  const { gates = NaN, criticalPathNs = NaN } = await synthesize(design, {
    target: "asic",
    goal,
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
