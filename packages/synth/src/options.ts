import { readFile } from "node:fs/promises";
import {
  checkChoice,
  checkIdentifier,
  checkInteger,
  MissingToolError,
  quote,
  TARGETS,
  UsageError,
  type Block,
  type Target,
  type VerilogFiles,
} from "@fftsmith/core";
import { cacheFolder } from "./tools/cache.js";

/** A block, or any Verilog: file name to text, and the top module's name. */
export type Design =
  Pick<Block, "name" | "verilog"> | { readonly top: string; readonly files: VerilogFiles };

export const ICE40_DEVICES = ["hx8k", "up5k"] as const;
export type Ice40Device = (typeof ICE40_DEVICES)[number];

export interface SynthOptions {
  readonly target: Target;
  /** False keeps multipliers out of DSP blocks. The HX8K has none. */
  readonly dsp?: boolean;
  /** Also find the clock rate: place and route for ice40, OpenSTA for asic. Off by default. */
  readonly timing?: boolean;
  /** For ice40; "hx8k" by default. */
  readonly device?: Ice40Device;
  /** For ice40: the clock rate is the median over these placements; 1, 2 and 3 by default. */
  readonly seeds?: readonly number[];
  /** For asic: the path of a Liberty file; by default `FFTSMITH_LIBERTY`, or else OSU 0.18 um. */
  readonly liberty?: string;
  /** For asic. "area", the default, may turn a fast adder into a ripple; "speed" keeps it fast. */
  readonly goal?: "area" | "speed";
  /** Another folder for the cache, or false for none. */
  readonly cache?: string | false;
  /** Told when a tool starts; a cached result starts none. */
  readonly onProgress?: (message: string) => void;
}

/** A design and its options, checked and complete. */
export interface Request extends Required<Omit<SynthOptions, "liberty">> {
  readonly top: string;
  /** In sorted order, as they are read. */
  readonly files: VerilogFiles;
  /** The Liberty file's text; empty for an FPGA. */
  readonly library: string;
}

const OSU018 = ["/usr/share", "/usr/local/share"].map(
  (share) => `${share}/qflow/tech/osu018/osu018_stdcells.lib`,
);

async function readLibrary(path: string | undefined): Promise<string> {
  for (const candidate of path ? [path] : OSU018) {
    const text = await readFile(candidate, "utf8").catch(() => undefined);
    if (text === undefined) continue;
    if (/\blibrary\s*\(/.test(text)) return text;
    throw new UsageError(`liberty must be a Liberty file, but ${quote(candidate)} has no library`);
  }
  if (path) throw new UsageError(`liberty must be a readable file, got ${quote(path)}`);
  throw new MissingToolError("the OSU 0.18 um cell library", "sudo apt install qflow-tech-osu018");
}

export async function resolveRequest(design: Design, options: SynthOptions): Promise<Request> {
  const target = checkChoice("target", options?.target, TARGETS);
  for (const [option, owner] of [
    ["device", "ice40"],
    ["liberty", "asic"],
    ["goal", "asic"],
  ] as const) {
    if (options[option] !== undefined && target !== owner) {
      throw new UsageError(`${option} applies to target ${owner}, not ${target}`);
    }
  }
  const seeds = (options.seeds ?? [1, 2, 3]).map((seed) =>
    checkInteger("seed", seed, 1, 2 ** 31 - 1),
  );
  if (seeds.length === 0) throw new UsageError("seeds must list at least one seed, such as [1]");
  const { top, files } = "top" in design ? design : { top: design.name, files: design.verilog() };
  const names = Object.keys(files).sort();
  // The names become part of a Yosys script.
  const bad = names.find((name) => !/^\w[\w$.-]*\.s?v$/.test(name));
  if (bad !== undefined || names.length === 0) {
    throw new UsageError(
      `files must have plain names such as "top.v", got ${quote(bad ?? "none")}`,
    );
  }
  const liberty = options.liberty ?? process.env.FFTSMITH_LIBERTY;
  return {
    top: checkIdentifier("top", top),
    files: Object.fromEntries(names.map((name) => [name, files[name]])),
    target,
    dsp: options.dsp ?? true,
    timing: options.timing ?? false,
    device: checkChoice("device", options.device ?? "hx8k", ICE40_DEVICES),
    seeds,
    goal: checkChoice("goal", options.goal ?? "area", ["area", "speed"]),
    library: target === "asic" ? await readLibrary(liberty) : "",
    cache: options.cache ?? cacheFolder(),
    onProgress: options.onProgress ?? (() => undefined),
  };
}
