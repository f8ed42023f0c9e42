// Set-up on a fresh clone: nothing here may import a package from node_modules.
import { existsSync, statSync } from "node:fs";
import { delimiter, join } from "node:path";
import { announce, root } from "./run.mjs";

/** What the tests run, by the program or file that shows it to be installed. */
const SYSTEM_TOOLS = [
  { program: "iverilog", apt: ["iverilog"], brew: ["icarus-verilog"] },
  { program: "verilator", apt: ["verilator", "ccache"], brew: ["verilator", "ccache"] },
  { program: "make", apt: ["make"], brew: ["make"] },
  { program: "g++", apt: ["g++"], brew: ["gcc"] },
  // The playground's test; on macOS it uses Chrome.
  ...(process.platform === "linux" ? [{ program: "chromium", apt: ["chromium"], brew: [] }] : []),
];

/** @param {string} program */
export function isInstalled(program) {
  const file = process.platform === "win32" ? `${program}.exe` : program;
  return (process.env.PATH ?? "").split(delimiter).some((folder) => existsSync(join(folder, file)));
}

/** Runs `npm ci` if node_modules is missing or older than the lock file. */
export function installDependencies() {
  const time = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (time("node_modules/.package-lock.json") >= time("package-lock.json")) return;
  announce("npm", ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"]);
}

/** Installs the dependencies and builds all but the type declarations. */
export function installAndBuild() {
  installDependencies();
  announce(process.execPath, ["scripts/build.mjs", "--quick"]);
}

/** Installs the missing system tools with apt or Homebrew, saying what it runs. */
export function installSystemTools() {
  const missing = SYSTEM_TOOLS.filter(({ program }) => !isInstalled(program));
  if (missing.length === 0) return;
  const names = missing.map(({ program }) => program).join(", ");
  console.error(`The tests need ${names}.`);
  if (isInstalled("apt-get")) {
    const [program, ...prefix] = process.getuid?.() === 0 ? ["apt-get"] : ["sudo", "apt-get"];
    const packages = missing.flatMap(({ apt }) => apt);
    const env = { DEBIAN_FRONTEND: "noninteractive" };
    announce(program, [...prefix, "update", "-qq"], { env });
    announce(program, [...prefix, "install", "-y", "-qq", "--no-install-recommends", ...packages], {
      env,
    });
  } else if (isInstalled("brew")) {
    announce("brew", ["install", ...missing.flatMap(({ brew }) => brew)]);
  } else {
    console.error(`Neither apt-get nor Homebrew is here. Install ${names}, then run this again.`);
    process.exit(3);
  }
}
