import { UsageError, type Block, type Target, type VerilogFiles } from "@fftsmith/core";
import { parseNetlist } from "./netlist/graph.js";
import { resolveRequest, type Design, type Request, type SynthOptions } from "./options.js";
import { mapDesign, runYosys } from "./tools/yosys.js";

/** Yosys ships these cells without behaviour. */
const WITHOUT_MODEL = ["RAMB18E1", "RAMB36E1", "DP16KD", "PDPW16KD", "MULT18X18D"];

const CELL_MODELS: Record<Target, string[]> = {
  xc7: ["write_file cells.v +/xilinx/cells_sim.v"],
  ecp5: ["write_file cells.v +/ecp5/cells_sim.v"],
  ice40: ["write_file cells.v +/ice40/cells_sim.v"],
  // Flip-flops start at 0, as the FPGA models' do: mapped gates pass on an X that a multiplexer hides.
  asic: [
    "read_liberty -ignore_miss_func cells.lib",
    "opt_clean",
    "zinit -all",
    "write_verilog -noattr cells.v",
  ],
};

/** Behavioural models of the target's cells, in Verilog that Icarus reads with no options. */
async function cellModels(request: Request): Promise<string> {
  const { target, library } = request;
  const { files } = await runYosys(request, CELL_MODELS[target], { "cells.lib": library });
  const models = files["cells.v"].replace(/^(`timescale|\s*\$error\().*/gm, "");
  return `\`define NO_ICE40_DEFAULT_ASSIGNMENTS\n\`define NO_INCLUDES\n\`default_nettype wire\n${models}`;
}

/** The synthesized netlist, `TOP.v`, and models of its cells, `TOP_cells.v`: enough to simulate. */
export async function netlistFiles(design: Design, options: SynthOptions): Promise<VerilogFiles> {
  const request = await resolveRequest(design, options);
  const { top, target } = request;
  const { json, verilog } = await mapDesign(request);
  const cells = [...parseNetlist(json, top).cells.keys()];
  const opaque = cells.find(({ type }) => WITHOUT_MODEL.includes(type));
  if (opaque) {
    throw new UsageError(
      `the ${target} netlist of ${top} uses ${opaque.type}, of which Yosys has no simulation ` +
        "model; targets ice40 and asic have a model of every cell",
    );
  }
  return { [`${top}_cells.v`]: await cellModels(request), [`${top}.v`]: verilog };
}

/** The same block with its synthesized netlist for Verilog, to simulate against the model. */
export async function gateLevel<T extends Block>(block: T, options: SynthOptions): Promise<T> {
  const files = await netlistFiles(block, options);
  const verilog: Block["verilog"] = ({ name = block.name } = {}) => {
    if (name === block.name) return files;
    throw new UsageError(`the netlist of ${block.name} cannot be renamed to ${name}`);
  };
  return { ...block, verilog };
}
