import { MissingToolError, UsageError, checkIdentifier, checkInteger } from "@fftsmith/core";
import type { Design } from "./options.js";
import { findTool } from "./tools/locate.js";
import { runTool } from "./tools/pool.js";

const PACKAGE = "@yowasp/yosys";

export interface Proof {
  /** "unknown": no assertion fails within `maxSteps` clocks, but induction did not close. */
  readonly verdict: "proven" | "failed" | "unknown";
  /** The solver's log, which ends with the inputs of each clock of a counterexample. */
  readonly log: string;
}

/**
 * Proves the `assert` statements of a design for all time, under its `assume` statements, by
 * temporal induction with Yosys's SAT solver. Registers without an initial value start anywhere.
 */
export async function prove(design: Design, options: { maxSteps?: number } = {}): Promise<Proof> {
  const source = "top" in design ? design : { top: design.name, files: design.verilog() };
  const top = checkIdentifier("top", source.top);
  const maxSteps = checkInteger("maxSteps", options.maxSteps ?? 12, 1, 1000);
  const tool = findTool(PACKAGE);
  if (!tool) throw new MissingToolError("Yosys", `npm install ${PACKAGE}@0.55.944`);
  // Numbered, so that no file name can act as a command.
  const files = Object.fromEntries(Object.values(source.files).map((text, n) => [`${n}.v`, text]));
  const script = [
    `read_verilog -formal -defer ${Object.keys(files).join(" ")}`,
    `prep -flatten -top ${top}`,
    "select -assert-min 1 t:$check",
    "memory_map",
    "async2sync",
    "chformal -lower",
    "tee -q -o proof.log sat -tempinduct -prove-asserts -set-assumes -show-inputs " +
      `-maxsteps ${maxSteps}`,
  ];
  const args = ["-q", "-p", script.join("; ")];
  const result = await runTool({ command: "yosys", args, files, module: tool.module });
  if (!result.ok) {
    const reason = result.log.includes("t:$check") ? "it has no assertions" : result.log.trim();
    throw new UsageError(`Yosys cannot prove ${top}: ${reason}`);
  }
  const log = result.files["proof.log"];
  if (log.includes("Induction step proven: SUCCESS!")) return { verdict: "proven", log };
  return { verdict: log.includes("model found for base case: FAIL!") ? "failed" : "unknown", log };
}
