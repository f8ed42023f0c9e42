import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { filesUnder, workspaces } from "./workspaces.mjs";

/**
 * @typedef {object} RtlFile
 * @property {string} module  named as the file is
 * @property {string} path
 * @property {string} code  the text without its comments
 * @property {import("./workspaces.mjs").Workspace} owner
 */

/** @type {RtlFile[]} */
export const rtlFiles = workspaces.flatMap((owner) =>
  filesUnder(join(owner.path, "rtl"), /\.v$/).map((path) => {
    const code = readFileSync(path, "utf8").replace(/\/\/.*|\/\*[^]*?\*\//g, "");
    return { module: basename(path, ".v"), path, code, owner };
  }),
);

/**
 * `files` and all that they instantiate, each after those that it needs.
 * @param {RtlFile[]} files
 * @returns {RtlFile[]}
 */
export function withSubmodules(files) {
  const [seen, ordered] = [new Set(), []];
  const visit = (file) => {
    if (seen.has(file)) return;
    seen.add(file);
    const words = new Set(file.code.match(/\bfs_\w+/g));
    rtlFiles.filter(({ module }) => words.has(module)).forEach(visit);
    ordered.push(file);
  };
  files.forEach(visit);
  return ordered;
}

/**
 * The file list and the FuseSoC core of a package, by file name; nothing if it has no Verilog.
 * @param {import("./workspaces.mjs").Workspace} workspace
 * @returns {Record<string, string>}
 */
export function rtlManifests(workspace) {
  const all = withSubmodules(rtlFiles.filter(({ owner }) => owner === workspace));
  if (all.length === 0) return {};
  const own = all.filter(({ owner }) => owner === workspace).map(({ module }) => `${module}.v`);
  const needs = [...new Set(all.map(({ owner }) => owner))].filter((owner) => owner !== workspace);
  const core = ({ short, manifest }) =>
    `fftsmith::${short.replaceAll("-", "_")}:${manifest.version}`;
  const list = [
    "// In dependency order, relative to this file: read it with -F (Verilator) or -f from here.",
    ...needs.map(({ name }) => `// Also needs ${name}/rtl/files.f`),
    ...own,
  ];
  const yaml = [
    "CAPI=2:",
    `name: "${core(workspace)}"`,
    `description: ${JSON.stringify(workspace.manifest.description)}`,
    "",
    "filesets:",
    "  rtl:",
    "    file_type: verilogSource-2005",
    "    files:",
    ...own.map((file) => `      - ${file}`),
    ...(needs.length ? ["    depend:", ...needs.map((need) => `      - ">=${core(need)}"`)] : []),
    "",
    "targets:",
    "  default:",
    "    filesets: [rtl]",
  ];
  return { "files.f": `${list.join("\n")}\n`, [`${workspace.short}.core`]: `${yaml.join("\n")}\n` };
}
