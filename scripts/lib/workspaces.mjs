import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./run.mjs";

/**
 * @typedef {object} Workspace
 * @property {string} name  such as "@fftsmith/core"
 * @property {string} short  such as "core"
 * @property {string} folder  relative to the checkout
 * @property {string} path
 * @property {Record<string, any>} manifest  its package.json
 */

/** @param {string} folder */
export function readManifest(folder) {
  return JSON.parse(readFileSync(join(root, folder, "package.json"), "utf8"));
}

/** @type {Workspace[]} */
export const workspaces = readManifest(".")
  .workspaces.flatMap((pattern) => {
    if (!pattern.endsWith("/*")) return [pattern];
    const parent = pattern.slice(0, -2);
    return readdirSync(join(root, parent)).map((name) => `${parent}/${name}`);
  })
  .filter((folder) => existsSync(join(root, folder, "package.json")))
  .sort()
  .map((folder) => {
    const manifest = readManifest(folder);
    const { name } = manifest;
    return { name, short: name.split("/")[1], folder, path: join(root, folder), manifest };
  });

export const published = workspaces.filter(({ manifest }) => !manifest.private);

/**
 * The paths of the files under a folder whose names match; none if there is no such folder.
 * @param {string} folder
 * @param {RegExp} pattern
 */
export function filesUnder(folder, pattern) {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => pattern.test(name))
    .sort()
    .map((name) => join(folder, name));
}

/**
 * What a package lets others import: each specifier with its source and its declarations.
 * @param {Workspace} workspace
 * @returns {{ specifier: string, source: string, types: string }[]}
 */
export function entryPoints({ name, path, manifest }) {
  return Object.entries(manifest.exports ?? {})
    .filter(([, target]) => target["fftsmith-source"])
    .map(([subpath, target]) => ({
      specifier: name + subpath.slice(1),
      source: join(path, target["fftsmith-source"]),
      types: join(path, target.types),
    }));
}
