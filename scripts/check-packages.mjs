// Packs each built package as a release would, and checks the tarball with publint and
// are-the-types-wrong.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { checkPackage, createPackageFromTarballData } from "@arethetypeswrong/core";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { rtlManifests } from "./lib/rtl.mjs";
import { run } from "./lib/run.mjs";
import { entryPoints, published } from "./lib/workspaces.mjs";

/** The packages are ES modules, for Node 20 and bundlers; `require` is not promised. */
const UNSUPPORTED = ["node10", "node16-cjs"];

async function typeProblems(tarball) {
  const analysis = await checkPackage(createPackageFromTarballData(tarball));
  if (!analysis.types) return ["it has no types"];
  return analysis.problems
    .filter((problem) => !UNSUPPORTED.includes(problem.resolutionKind ?? problem.resolutionOption))
    .map((problem) => JSON.stringify({ ...problem, trace: undefined }));
}

async function problemsOf(workspace, tarball, paths) {
  const { messages, pkg } = await publint({ pack: { tarball: tarball.buffer }, level: "warning" });
  const rtl = Object.keys(rtlManifests(workspace)).map((name) => `rtl/${name}`);
  return [
    ...["README.md", "LICENSE", ...rtl].flatMap((path) =>
      paths.includes(path) ? [] : `it has no ${path}`,
    ),
    ...(workspace.manifest.scripts.prepack ? [] : ["it has no prepack script"]),
    ...messages.map((message) => formatMessage(message, pkg, { color: false })),
    ...(entryPoints(workspace).length ? await typeProblems(tarball) : []),
  ];
}

const folder = mkdtempSync(join(tmpdir(), "fftsmith-packs-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

const selection = published.map(({ name }) => `--workspace=${name}`);
const args = ["pack", "--json", "--ignore-scripts", `--pack-destination=${folder}`, ...selection];
const packs = Object.values(JSON.parse(run("npm", args, { stdio: "pipe" })));

let sound = 0;
for (const { name, filename, files } of packs) {
  const workspace = published.find((candidate) => candidate.name === name);
  const tarball = new Uint8Array(readFileSync(join(folder, filename)));
  const problems = await problemsOf(
    workspace,
    tarball,
    files.map(({ path }) => path),
  );
  for (const problem of problems) console.error(`${name}: ${problem}`);
  if (problems.length === 0) sound++;
}
console.log(`Packages: ${sound} of ${published.length} tarballs are sound`);
process.exitCode = sound === published.length ? 0 : 1;
