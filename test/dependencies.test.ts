import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join } from "node:path";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { filesUnder, published, readManifest, workspaces } from "../scripts/lib/workspaces.mjs";

/** From the bottom up. A package may depend on its own layer and those below. */
const LAYERS = [
  /^core$/,
  /^rtl-lib$/,
  /^(redundant|float|fft-plan)$/,
  /^(cordic-.*|twiddle-.*|butterfly-.*|complex-multiplier|memory-addressing|stream)$/,
  /^fft-/,
  /^(analysis|signal-io|testbench|synth)$/,
  /^processors$/,
  /^(cli|bench|playground)$/,
];
const ARCHITECTURE = /^fft-(?!plan$)/;
const ROTATOR = /^(cordic-.*|twiddle-csd|complex-multiplier)$/;
const MAY_USE_NODE = /^(signal-io|testbench|synth|cli|bench|playground)$/;

const layerOf = (short: string) => LAYERS.findIndex((pattern) => pattern.test(short));
const packageOf = (specifier: string) => /^(@[^/]+\/)?[^/]+/.exec(specifier)![0];
const byName = new Map(workspaces.map((workspace) => [workspace.name, workspace]));
const ownDependencies = ({ manifest }) =>
  Object.keys(manifest.dependencies ?? {}).flatMap((name) => byName.get(name) ?? []);

function importsOf(file: string): string[] {
  return ts
    .preProcessFile(readFileSync(file, "utf8"))
    .importedFiles.map(({ fileName }) => fileName);
}

/** What a source file imports from outside its package, directly or through its neighbours. */
function outsideImports(file: string, seen = new Set([file])): string[] {
  return importsOf(file).flatMap((specifier) => {
    if (!specifier.startsWith(".")) return [specifier];
    const next = join(file, "..", specifier.replace(/\.js$/, ".ts"));
    return next.endsWith(".ts") && !seen.has(next) ? outsideImports(next, seen.add(next)) : [];
  });
}

describe.each(workspaces)("$name", (workspace) => {
  const { short, path, manifest } = workspace;
  const sources = filesUnder(join(path, "src"), /\.tsx?$/);
  const specifiers = sources.flatMap(importsOf).filter((specifier) => !specifier.startsWith("."));

  test("lists exactly the packages that it imports", () => {
    const { dependencies = {}, peerDependencies = {}, devDependencies = {} } = manifest;
    const imported = specifiers.filter((specifier) => !isBuiltin(specifier)).map(packageOf);
    // Yosys is found at run time, by a worker.
    const listed = Object.keys(dependencies).filter((name) => !name.startsWith("@yowasp/"));
    const needed = imported.filter(
      (name) =>
        !name.startsWith("@yowasp/") &&
        !(name in peerDependencies) &&
        !(manifest.private && name in devDependencies),
    );
    expect(listed.sort()).toEqual([...new Set(needed)].sort());
  });

  test("depends downward only, and never on itself", () => {
    expect(layerOf(short), "give the package a layer").toBeGreaterThanOrEqual(0);
    const direct = ownDependencies(workspace).map((dependency) => dependency.short);
    expect(direct.filter((name) => layerOf(name) > layerOf(short))).toEqual([]);
    if (ARCHITECTURE.test(short)) expect(direct.filter((name) => ROTATOR.test(name))).toEqual([]);

    const reached = new Set(ownDependencies(workspace));
    for (const next of reached) ownDependencies(next).forEach((further) => reached.add(further));
    expect(reached.has(workspace)).toBe(false);
    if (!MAY_USE_NODE.test(short)) expect(reached.has(byName.get("@fftsmith/synth"))).toBe(false);
  });

  if (MAY_USE_NODE.test(short)) return;
  test("runs in a browser", () => {
    const throughTools = specifiers.flatMap((specifier) => {
      const tool = byName.get(packageOf(specifier));
      if (!tool || !MAY_USE_NODE.test(tool.short)) return [];
      const target = tool.manifest.exports[`.${specifier.slice(tool.name.length)}`];
      return outsideImports(join(tool.path, target["fftsmith-source"]));
    });
    expect([...specifiers, ...throughTools].filter(isBuiltin)).toEqual([]);
  });
});

test("the root package lists the third-party packages that the bundled command needs", () => {
  const needed = published.flatMap(({ manifest }) => Object.entries(manifest.dependencies ?? {}));
  expect(readManifest(".").dependencies).toEqual(
    Object.fromEntries(needed.filter(([name]) => !byName.has(name))),
  );
});
