import { logicDepth } from "./netlist/depth.js";
import { parseNetlist } from "./netlist/graph.js";
import { resourcesByModule } from "./netlist/modules.js";
import { netOrigins } from "./netlist/names.js";
import { countTypes, libertyWeigher, sumResources, weighFpgaCell } from "./netlist/resources.js";
import { resolveRequest, type Design, type SynthOptions } from "./options.js";
import type { SynthReport } from "./report.js";
import { findNextpnr, placeAndRoute } from "./tools/nextpnr.js";
import { findSta, staticTiming } from "./tools/sta.js";
import { mapDesign } from "./tools/yosys.js";

/**
 * Synthesizes a design as the top, with every port live, and counts its cells. Calls that overlap
 * run on all cores, and a design that was synthesized before is answered from the cache.
 */
export async function synthesize(design: Design, options: SynthOptions): Promise<SynthReport> {
  const request = await resolveRequest(design, options);
  const { top, target } = request;
  // Look for the later tools first, so that a missing one is reported at once.
  const nextpnr = target === "ice40" ? findNextpnr(request) : undefined;
  const sta = target === "asic" && request.timing ? await findSta() : undefined;

  const { version, json, verilog } = await mapDesign(request);
  const netlist = parseNetlist(json, top);
  const origins = netOrigins(netlist, request.files);
  const weigh = target === "asic" ? libertyWeigher(request.library) : weighFpgaCell;
  return {
    top,
    target,
    ...sumResources(netlist.cells.keys(), weigh),
    ...(nextpnr && (await placeAndRoute(request, nextpnr, json))),
    ...(sta && (await staticTiming(request, sta, netlist, verilog))),
    ...(target !== "asic" && { depth: logicDepth(netlist, origins) }),
    cells: countTypes(netlist.cells.keys()),
    modules: resourcesByModule(netlist, origins, weigh),
    tools: { yosys: version, ...(nextpnr && { nextpnr: nextpnr.version }), ...(sta && { sta }) },
  };
}
