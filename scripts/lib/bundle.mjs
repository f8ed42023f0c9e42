import { chmodSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { root } from "./run.mjs";
import { entryPoints, published, readManifest } from "./workspaces.mjs";

/**
 * Bundles the command into the root package's dist/, so that it runs where no workspace is
 * installed. Each library gets an entry beside it, for users' design modules to import.
 */
export async function bundleCommand() {
  const outdir = join(root, "dist");
  const libraries = published
    .flatMap(entryPoints)
    .map(({ specifier, source }) => [specifier, source]);
  rmSync(outdir, { recursive: true, force: true });
  await build({
    entryPoints: { fftsmith: join(root, "apps/cli/src/main.ts"), ...Object.fromEntries(libraries) },
    outdir,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    conditions: ["fftsmith-source"],
    loader: { ".v": "text" },
    external: Object.keys(readManifest(".").dependencies),
    logLevel: "warning",
  });
  chmodSync(join(outdir, "fftsmith.js"), 0o755);
}
