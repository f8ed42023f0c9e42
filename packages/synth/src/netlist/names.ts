import type { VerilogFiles } from "@fftsmith/core";
import type { Bit, Netlist } from "./graph.js";

/** Where the source declares a net. */
export interface Origin {
  /** Instance names from the top down. */
  readonly path: readonly string[];
  readonly name: string;
}

/**
 * After flattening a net has a name in every module that it passes through. This picks the one in
 * the module that drives it: a register before a wire, then the deepest, and never an input port.
 */
export function netOrigins(netlist: Netlist, files: VerilogFiles): Map<Bit, Origin> {
  const lines = new Map(Object.entries(files).map(([name, text]) => [name, text.split("\n")]));
  const best = new Map<Bit, Origin & { rank: number }>();
  for (const [name, { hide_name, bits, attributes }] of Object.entries(netlist.netnames)) {
    const [, file, line] = /^([^:|]+):(\d+)/.exec(attributes.src ?? "") ?? [];
    const declaration = lines.get(file)?.[Number(line) - 1];
    // Names that Yosys made up also point at a line, but are not found on it.
    const ownName = /(\w+)(\[\d+\])*$/.exec(name)?.[1] ?? name;
    if (hide_name || !declaration?.includes(ownName)) continue;
    const path = attributes.hdlname?.split(" ").slice(0, -1) ?? [];
    const isInput = /^\s*input\b/.test(declaration);
    if (isInput && path.length > 0) continue;
    const rank = path.length + (isInput || /^\s*(output\s+)?reg\b/.test(declaration) ? 1000 : 0);
    for (const bit of bits) {
      if (typeof bit === "number" && rank > (best.get(bit)?.rank ?? -1)) {
        best.set(bit, { path, name, rank });
      }
    }
  }
  return best;
}
