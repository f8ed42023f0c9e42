// Lints every module in a package's rtl/ as a top, at its default parameters.
import { relative } from "node:path";
import { rtlFiles, withSubmodules } from "./lib/rtl.mjs";
import { attempt, root } from "./lib/run.mjs";

const failures = rtlFiles.filter((file) => {
  const twin = rtlFiles.find((other) => other !== file && other.module === file.module);
  if (twin) console.error(`${file.path} has the same name as ${twin.path}`);
  const paths = withSubmodules([file]).map(({ path }) => relative(root, path));
  const flags = ["--lint-only", "-Wall", "--default-language", "1364-2005"];
  const { status, error } = attempt("verilator", [...flags, "--top-module", file.module, ...paths]);
  if (error) throw new Error('verilator is needed; "npm run setup" installs it', { cause: error });
  return twin || status !== 0;
});
console.log(
  `Verilog lint: ${rtlFiles.length - failures.length} of ${rtlFiles.length} modules are clean`,
);
process.exitCode = failures.length ? 1 : 0;
