import type { ModuleResources } from "../report.js";
import { pins, type Bit, type Cell, type Netlist } from "./graph.js";
import type { Origin } from "./names.js";
import { sumResources, type Weigh } from "./resources.js";

/** A cell belongs to the module that declares its output or, if none does, to the cell it feeds. */
function owners(netlist: Netlist, origins: Map<Bit, Origin>): Map<Cell, readonly string[]> {
  const instances = new Map([...origins.values()].map(({ path }) => [path.join("."), path]));
  // Memories and multipliers keep their instance's path in their own name.
  const byName = (name: string): readonly string[] | undefined => {
    const parts = name.replace(/^\$flatten|\\/g, "").split(".");
    while (parts.pop() !== undefined && parts.length > 0) {
      if (instances.has(parts.join("."))) return instances.get(parts.join("."));
    }
    return undefined;
  };
  const owner = new Map<Cell, readonly string[]>();
  for (const [cell, name] of netlist.cells) {
    const named = pins(cell, "output").find(([, bit]) => origins.has(bit));
    const own = /RAM|DP16|DPR|DSP|MULT|MAC/.test(cell.type) ? byName(name) : undefined;
    const path = own ?? (named && origins.get(named[1])?.path);
    if (path) owner.set(cell, path);
  }
  // A Map's iterator reaches what is added on the way, so this is a breadth-first search.
  for (const [cell, path] of owner) {
    for (const [, bit] of pins(cell, "input")) {
      const driver = netlist.drivers.get(bit)?.cell;
      if (driver && !owner.has(driver) && driver.type !== "BUFG") owner.set(driver, path);
    }
  }
  return owner;
}

/** Resources under each instance, its children included, parents first. */
export function resourcesByModule(
  netlist: Netlist,
  origins: Map<Bit, Origin>,
  weigh: Weigh,
): ModuleResources[] {
  const owner = owners(netlist, origins);
  const groups = new Map<string, Cell[]>();
  const add = (path: readonly string[], cell: Cell): void => {
    const key = path.join(" ");
    if (!groups.get(key)?.push(cell)) groups.set(key, [cell]);
  };
  for (const cell of netlist.cells.keys()) {
    const path = owner.get(cell) ?? [];
    if (path.length === 0) add(["(top)"], cell);
    path.forEach((_, level) => add(path.slice(0, level + 1), cell));
  }
  const padded = (key: string): string => key.replace(/\d+/g, (digits) => digits.padStart(9, "0"));
  return [...groups]
    .sort(([a], [b]) => (padded(a) < padded(b) ? -1 : 1))
    .map(([key, cells]) => ({ path: key.split(" "), ...sumResources(cells, weigh) }));
}
