import { execFile } from "node:child_process";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { MissingToolError, UsageError } from "@fftsmith/core";
import { CLOCK_PORTS, type Netlist } from "../netlist/graph.js";
import type { Request } from "../options.js";
import type { SynthReport } from "../report.js";
import { cached } from "./cache.js";

const run = promisify(execFile);
const PERIOD_NS = 1000;

/** OpenSTA's version. */
export async function findSta(): Promise<string> {
  const found = await run("sta", ["-version"]).catch(() => undefined);
  if (!found) throw new MissingToolError("OpenSTA (sta)", "sudo apt install opensta");
  return found.stdout.trim();
}

function script(top: string, netlist: Netlist): string {
  const clock = CLOCK_PORTS.find((name) => name in netlist.ports);
  return `read_liberty cells.lib
read_verilog net.v
link_design {${top}}
set_cmd_units -time ns
create_clock -name clock -period ${PERIOD_NS} ${clock ? `[get_ports ${clock}]` : ""}
foreach port [all_inputs] {
  if {[get_full_name $port] ne "${clock ?? ""}"} { set_input_delay -clock clock 0 $port }
}
set_output_delay -clock clock 0 [all_outputs]
report_checks -path_delay max -digits 3 -fields net
`;
}

async function runSta(files: Record<string, string>): Promise<string> {
  const cwd = await mkdtemp(join(tmpdir(), "fftsmith-sta-"));
  try {
    for (const [name, text] of Object.entries(files)) await writeFile(join(cwd, name), text);
    const args = ["-no_init", "-no_splash", "-exit", "timing.tcl"];
    const { stdout, stderr } = await run("sta", args, { cwd, maxBuffer: 2 ** 28 });
    if (/slack|No paths found/.test(stdout)) return stdout;
    throw new UsageError(`OpenSTA found no timing: ${`${stderr}${stdout}`.trim().split("\n")[0]}`);
  } finally {
    await rm(cwd, { recursive: true, force: true });
  }
}

/** The longest path among ports and registers, set-up time included, with no wire delay. */
export async function staticTiming(
  request: Request,
  version: string,
  netlist: Netlist,
  verilog: string,
): Promise<Partial<SynthReport>> {
  const files = {
    "cells.lib": request.library,
    "net.v": verilog.replace(/^(\s*(?:input|output|wire)) signed\b/gm, "$1"),
    "timing.tcl": script(request.top, netlist),
  };
  const log = await cached(request.cache, [version, files], () => {
    request.onProgress(`timing ${request.top}`);
    return runSta(files);
  });
  const slack = /(-?[\d.]+)\s+slack/.exec(log)?.[1];
  const criticalPathNs = Math.round((PERIOD_NS - Number(slack)) * 1e3) / 1e3;
  if (!(criticalPathNs > 0)) return {};
  const [from, to] = [/Startpoint: (\S+)/, /Endpoint: (\S+)/].map(
    (end) => end.exec(log)?.[1] ?? "",
  );
  const firstNet = /(\S+) \(net\)/.exec(log)?.[1];
  // A flip-flop's instance name says nothing, but the net that it drives has the register's name.
  const register = new RegExp(
    String.raw`^\s*\S+ ${to.replace(/\W/g, "\\$&")} \([^;]*?\.Q\(\\?(.*?) ?\)`,
    "m",
  );
  return {
    criticalPathNs,
    fmaxMhz: Math.round(1e5 / criticalPathNs) / 100,
    criticalPath: { from: firstNet ?? from, to: register.exec(verilog)?.[1] ?? to },
  };
}
