// Rehearses a release of the last commit, in a temporary clone and against a registry on loopback,
// then installs and uses the result in each way that a user can.
import assert from "node:assert/strict";
import {
  appendFileSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { announce, root, run } from "./lib/run.mjs";
import { entryPoints, published } from "./lib/workspaces.mjs";
import { startRegistry } from "./rehearsal/registry.mjs";

const scratch = mkdtempSync(join(tmpdir(), "fftsmith-rehearsal-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true, maxRetries: 3 }));
process.on("SIGINT", () => process.exit(130));
const clone = join(scratch, "clone");

// Settings that `npm run` passes down would tie the installs below to this checkout.
for (const name of Object.keys(process.env)) {
  if (/^npm_(config_(local_)?prefix|package_|lifecycle_)/.test(name)) delete process.env[name];
}
const registry = await startRegistry(join(scratch, "registry"));

function release() {
  announce("git", ["clone", "--quiet", root, clone]);
  const git = (...args) => run("git", args, { cwd: clone });
  git("config", "user.name", "rehearsal");
  git("config", "user.email", "rehearsal@localhost");
  writeFileSync(
    join(clone, ".changeset/rehearsal.md"),
    '---\n"@fftsmith/core": patch\n---\n\nRehearsal.\n',
  );
  git("add", "--all");
  git("commit", "--quiet", "--message", "Add a changeset");
  appendFileSync(join(clone, ".git/info/exclude"), ".npmrc\n");
  writeFileSync(join(clone, ".npmrc"), registry.npmrc);
  announce("npm", ["run", "setup"], { cwd: clone });
  // From here on even the default registry is the local one, so nothing can be published elsewhere.
  announce("npm", ["run", "release"], { cwd: clone, env: { npm_config_registry: registry.url } });
}

/** An empty project with `packages` installed. Only a "registry" one can reach our packages by name. */
function project(name, packages, from) {
  const cwd = join(scratch, name);
  mkdirSync(cwd);
  writeFileSync(join(cwd, "package.json"), '{ "private": true, "type": "module" }\n');
  if (from === "registry") writeFileSync(join(cwd, ".npmrc"), registry.npmrc);
  announce("npm", ["install", "--no-audit", "--no-fund", "--loglevel=error", ...packages], { cwd });
  return cwd;
}

function useCommand(cwd) {
  const fftsmith = (line) =>
    announce(join(cwd, "node_modules/.bin/fftsmith"), line.split(" "), { cwd });
  copyFileSync(join(root, "scripts/rehearsal/processor.mjs"), join(cwd, "processor.mjs"));
  writeFileSync(
    join(cwd, "signal.csv"),
    Array.from({ length: 128 }, (_, n) => (n % 8) * 100).join("\n"),
  );
  fftsmith("generate fft --size 64 -o core");
  fftsmith("run core/design.json signal.csv --peaks 2 -o spectrum.csv --plot spectrum.svg");
  fftsmith("verify core/design.json signal.csv");
  fftsmith("verify processor.mjs");
  fftsmith("synth fft --size 4 --target ecp5 --no-cache --levels 0");
}

function installAlone(workspace) {
  const cwd = project(`alone-${workspace.short}`, [workspace.name], "registry");
  for (const { specifier } of entryPoints(workspace)) {
    run(process.execPath, ["--input-type=module", "--eval", `import "${specifier}";`], { cwd });
  }
  const hasYosys = existsSync(join(cwd, "node_modules/@yowasp"));
  assert.equal(hasYosys, ["synth", "cli"].includes(workspace.short), `Yosys in ${workspace.name}`);
  rmSync(cwd, { recursive: true });
}

release();

console.error("\nEach package alone");
published.forEach(installAlone);

console.error(
  "\nThree packages and a rotator of the user's own, verified by the published command",
);
const composed = project(
  "composed",
  ["@fftsmith/core", "@fftsmith/fft-plan", "@fftsmith/fft-sdf"],
  "registry",
);
copyFileSync(join(root, "scripts/rehearsal/processor.mjs"), join(composed, "processor.mjs"));
const tool = project("tool", ["@fftsmith/cli"], "registry");
announce(join(tool, "node_modules/.bin/fftsmith"), ["verify", "processor.mjs"], { cwd: composed });
useCommand(tool);

console.error("\nThe command from npm pack");
announce("npm", ["pack", "--loglevel=error", `--pack-destination=${scratch}`], { cwd: clone });
const tarball = readdirSync(scratch).find((name) => name.endsWith(".tgz"));
useCommand(project("packed", [join(scratch, tarball)], "file"));

console.error("\nThe command from git");
useCommand(project("git", [`git+${pathToFileURL(clone)}`], "git"));

console.log(`The rehearsal passed: ${published.length} packages published, installed and used.`);
