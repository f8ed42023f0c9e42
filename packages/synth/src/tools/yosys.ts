import { MissingToolError, UsageError } from "@fftsmith/core";
import type { Request } from "../options.js";
import { cached } from "./cache.js";
import { findTool } from "./locate.js";
import { runTool } from "./pool.js";

const PACKAGE = "@yowasp/yosys";

/** Maps for delay without the rewriting for area that ABC otherwise does first. */
const SPEED_SCRIPT = "strash; dch; map; topo; buffer; upsize; dnsize\n";

/** The commands that map a design to its target. Counts are comparable only under these. */
function mapping({ target, top, dsp, device, goal }: Request): string[] {
  const noDsp = dsp ? "" : " -nodsp";
  switch (target) {
    case "xc7":
      return [`synth_xilinx -family xc7 -flatten -noiopad${noDsp} -top ${top}`];
    case "ecp5":
      return [`synth_ecp5${noDsp} -top ${top}`];
    case "ice40":
      return [`synth_ice40${dsp && device === "up5k" ? " -dsp" : ""} -top ${top}`];
    case "asic":
      return [
        `synth -flatten -noabc -top ${top}`,
        "dfflibmap -liberty cells.lib",
        // With constraints, ABC also buffers and sizes gates.
        `abc -liberty cells.lib -constr cells.constr${goal === "speed" ? " -script speed.abc" : ""}`,
        "read_liberty -lib cells.lib",
        "setundef -zero",
        "opt_clean",
      ];
  }
}

/** Runs Yosys, or recalls a run, and gives the files that it wrote. */
export async function runYosys(
  request: Request,
  script: readonly string[],
  files: Record<string, string>,
): Promise<{ version: string; files: Record<string, string> }> {
  const tool = findTool(PACKAGE);
  if (!tool) throw new MissingToolError("Yosys", `npm install ${PACKAGE}@0.55.944`);
  const job = { command: "yosys", args: ["-q", "-p", script.join("; ")], files };
  return cached(request.cache, [tool.version, job], async () => {
    const result = await runTool({ ...job, module: tool.module }, () =>
      request.onProgress(`synthesizing ${request.top} for ${request.target}`),
    );
    if (result.ok) return { version: tool.version, files: result.files };
    const lines = result.log.trim().split("\n");
    const reason = lines.find((line) => line.includes("ERROR")) ?? lines.slice(-3).join(" ");
    throw new UsageError(`Yosys cannot synthesize ${request.top}: ${reason}`);
  });
}

/** Synthesizes the design into `net.json` and `net.v`. */
export async function mapDesign(
  request: Request,
): Promise<{ version: string; json: string; verilog: string }> {
  const { files, library } = request;
  const script = [
    `read_verilog -sv -defer ${Object.keys(files).join(" ")}`,
    ...mapping(request),
    "hierarchy -purge_lib",
    "write_json net.json",
    // Vectors of separately driven bits are slow to simulate, and OpenSTA cannot read their joins.
    "splitnets",
    "opt_clean -purge",
    "write_verilog -noattr -noexpr -simple-lhs net.v",
  ];
  const extra = library ? { "cells.lib": library, "cells.constr": "set_load 0.02\n" } : undefined;
  const run = await runYosys(request, script, {
    ...files,
    ...extra,
    ...(request.goal === "speed" && { "speed.abc": SPEED_SCRIPT }),
  });
  return { version: run.version, json: run.files["net.json"], verilog: run.files["net.v"] };
}
