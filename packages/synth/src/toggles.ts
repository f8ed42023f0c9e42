import { createReadStream } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Block, Vectors } from "@fftsmith/core";
import { assertMatchesModel, type SimulateOptions } from "@fftsmith/testbench";
import { CLOCK_PORTS } from "./netlist/graph.js";

/** Bit changes between 0 and 1, with no gate delays and so no glitches. The clock is left out. */
export interface Toggles {
  /** Signals with the same waveform, such as a net's names on both sides of a port, count once. */
  readonly total: number;
  readonly cycles: number;
  readonly perCycle: number;
  /** By name below the top, such as "stage1.sum". */
  readonly signals: Readonly<Record<string, number>>;
}

export interface ToggleOptions extends Omit<SimulateOptions, "waveform" | "simulator"> {
  /** Levels of hierarchy to count; all by default. For a `gateLevel` block, 1 counts its nets. */
  readonly levels?: number;
}

interface Net {
  readonly names: string[];
  readonly width: number;
  value: string;
  toggles: number;
  /** A hash of which bits toggled when. */
  history: number;
}

function change(net: Net | undefined, short: string, step: number): void {
  if (!net) return;
  const value = short.padStart(net.width, short[0] === "1" ? "0" : short[0]);
  for (let bit = 0; bit < net.width; bit++) {
    // Of the characters 0, 1, x and z, only 0 and 1 differ in the lowest bit alone.
    if ((value.charCodeAt(bit) ^ net.value.charCodeAt(bit)) !== 1) continue;
    net.toggles++;
    const mixed = Math.imul(net.history ^ (step * net.width + bit), 0x9e3779b1);
    net.history = mixed ^ (mixed >>> 15);
  }
  net.value = value;
}

/** The nets of a VCD file from Icarus, which has one declaration or change a line. */
async function readNets(path: string, levels: number): Promise<Net[]> {
  const nets = new Map<string, Net>();
  const scopes: { kind: string; name: string }[] = [];
  const plain = (name: string): string => name.replace(/^\\/, "");
  let step = 0;
  for await (const line of createInterface({ input: createReadStream(path) })) {
    if (line[0] === "#") {
      step++;
    } else if (line[0] === "b") {
      const space = line.indexOf(" ");
      change(nets.get(line.slice(space + 1)), line.slice(1, space), step);
    } else if (line[0] !== "$") {
      if ("01xz".includes(line[0])) change(nets.get(line.slice(1)), line[0], step);
    } else {
      const [keyword, kind, third, id, name] = line.split(" ");
      if (keyword === "$scope") scopes.push({ kind, name: plain(third) });
      if (keyword === "$upscope") scopes.pop();
      if (keyword !== "$var" || (kind !== "wire" && kind !== "reg")) continue;
      // The first two scopes are the bench and the design; a function's variables are no nets.
      const inside = scopes.slice(2);
      if (inside.some((scope) => scope.kind === "function")) continue;
      if (inside.filter((scope) => scope.kind === "module").length >= levels) continue;
      const width = Number(third);
      if (!nets.has(id))
        nets.set(id, { names: [], width, value: "x".repeat(width), toggles: 0, history: 1 });
      nets.get(id)?.names.push([...inside.map((scope) => scope.name), plain(name)].join("."));
    }
  }
  return [...nets.values()];
}

/**
 * Counts switching activity, the stand-in for power, in an Icarus run that must match the model.
 * Words inside memories are not counted, though their ports are.
 */
export async function countToggles(
  block: Block,
  vectors: Vectors = block.vectors(1),
  { levels = Infinity, ...options }: ToggleOptions = {},
): Promise<Toggles> {
  const folder = await mkdtemp(join(tmpdir(), "fftsmith-toggles-"));
  try {
    const waveform = join(folder, "run.vcd");
    const run = { idleData: "zero", ...options, vectors, waveform } as const;
    const { cycles } = await assertMatchesModel(block, run);
    const nets = (await readNets(waveform, levels)).filter(
      ({ names }) => !names.some((name) => CLOCK_PORTS.includes(name.split(".").at(-1) ?? "")),
    );
    const distinct = new Map(
      nets.map(({ history, toggles }) => [`${history} ${toggles}`, toggles]),
    );
    const total = [...distinct.values()].reduce((sum, toggles) => sum + toggles, 0);
    const signals = nets.flatMap(({ names, toggles }) => names.map((name) => [name, toggles]));
    return { total, cycles, perCycle: total / cycles, signals: Object.fromEntries(signals) };
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
