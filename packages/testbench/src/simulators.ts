import { copyFile } from "node:fs/promises";
import { join } from "node:path";
import { checkChoice, type Block, type VerilogFiles } from "@fftsmith/core";
import { isInstalled, requirePrograms, runProgram, withFiles } from "./programs.js";

export const SIMULATORS = ["icarus", "verilator"] as const;
export type Simulator = (typeof SIMULATORS)[number];

const PROGRAMS: Record<Simulator, string[]> = {
  icarus: ["iverilog", "vvp"],
  verilator: ["verilator", "make", "g++"],
};

export interface SimulatorOptions {
  /** "icarus", the default, sees X. "verilator" starts from random state and is faster once built. */
  readonly simulator?: Simulator;
  /** Where to write a VCD file. A hand-written bench must dump to `waveform.vcd`. */
  readonly waveform?: string;
  /** Stops a simulation that runs for longer. */
  readonly timeoutSeconds?: number;
  readonly seed?: number;
}

/** The simulators that are on the PATH. */
export function installedSimulators(): Simulator[] {
  return SIMULATORS.filter((simulator) => PROGRAMS[simulator].every(isInstalled));
}

function sources(files: VerilogFiles): string[] {
  return Object.keys(files)
    .filter((name) => /\.s?v$/.test(name))
    .map((name) => `./${name}`);
}

function verilatorBuild(top: string, trace: boolean): string[] {
  // Compiling costs far more than running: one translation unit, not optimised.
  const make = ["OPT_FAST=-O0", "OPT_SLOW=-O0", "OPT_GLOBAL=-O0", "VM_PARALLEL_BUILDS=0"];
  make.push(`OBJCACHE=${isInstalled("ccache") ? "ccache" : ""}`);
  return [
    ...["--binary", "--top-module", top, "--prefix", "Vbench", "-o", "bench"],
    ...["--x-assign", "unique", "--x-initial", "unique", "-Wno-fatal", "-Wno-lint", "-Wno-style"],
    ...["-MAKEFLAGS", make.join(" ")],
    ...(trace ? ["--trace"] : []),
  ];
}

/** `runVerilog`, with each line of output offered to `consume` as it comes. */
export async function runBench(
  files: VerilogFiles,
  top: string,
  options: SimulatorOptions,
  consume?: (line: string) => boolean,
): Promise<string> {
  const { waveform, timeoutSeconds, seed = 1 } = options;
  const simulator = checkChoice("simulator", options.simulator ?? "icarus", SIMULATORS);
  requirePrograms(PROGRAMS[simulator]);
  return withFiles(files, async (cwd) => {
    const run = { cwd, timeoutSeconds, consume };
    const dump = waveform ? ["+vcd"] : [];
    let output: string;
    if (simulator === "icarus") {
      const args = ["-g2005", "-s", top, "-o", "bench.vvp", ...sources(files)];
      await runProgram("iverilog", args, { cwd });
      output = await runProgram("vvp", ["-n", "bench.vvp", ...dump], run);
    } else {
      const args = [...verilatorBuild(top, Boolean(waveform)), ...sources(files)];
      await runProgram("verilator", args, { cwd });
      const powerUp = ["+verilator+rand+reset+2", `+verilator+seed+${(seed & 0xffffff) + 1}`];
      output = await runProgram(join(cwd, "obj_dir", "bench"), [...powerUp, ...dump], run);
    }
    if (waveform) await copyFile(join(cwd, "waveform.vcd"), waveform);
    return output;
  });
}

/**
 * Compiles and runs a hand-written bench, and resolves to what it prints. Files that do not end in
 * `.v` are put beside it, for `$readmemh`. Rejects if it does not compile or ends in `$fatal`.
 */
export function runVerilog(
  files: VerilogFiles,
  top: string,
  options: SimulatorOptions = {},
): Promise<string> {
  return runBench(files, top, options);
}

/** Throws with the warnings of `verilator --lint-only -Wall`, if there are any. */
export async function assertLintClean(design: Block | VerilogFiles, top?: string): Promise<void> {
  const files = typeof design.verilog === "function" ? design.verilog() : (design as VerilogFiles);
  requirePrograms(["verilator"]);
  const args = ["--lint-only", "-Wall", ...(top ? ["--top-module", top] : []), ...sources(files)];
  await withFiles(files, (cwd) => runProgram("verilator", args, { cwd }));
}
