// Runs a TypeScript file against the packages' sources, with no build:
//   node scripts/run-source.mjs FILE [ARGUMENTS]
import { rmSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";

const modules = fileURLToPath(new URL("../node_modules", import.meta.url));
const [entry] = process.argv.splice(2, 1);
const outfile = resolve(modules, ".cache", "run-source", `${process.pid}.mjs`);

await build({
  entryPoints: [resolve(entry)],
  outfile,
  bundle: true,
  format: "esm",
  platform: "node",
  conditions: ["fftsmith-source"],
  nodePaths: [modules],
  loader: { ".v": "text" },
  sourcemap: "inline",
  plugins: [
    {
      name: "third-party-stays-external",
      // By full path, since a workspace may have its own version of a package.
      setup: (bundler) =>
        bundler.onResolve({ filter: /^[^./]/ }, async ({ path, kind, resolveDir, pluginData }) => {
          if (pluginData || path.startsWith("@fftsmith/")) return null;
          const found = await bundler.resolve(path, { kind, resolveDir, pluginData: true });
          const onDisk = !found.external && found.errors.length === 0;
          return { path: onDisk ? pathToFileURL(found.path).href : path, external: true };
        }),
    },
  ],
});
process.on("exit", () => rmSync(outfile, { force: true }));
process.setSourceMapsEnabled(true);
await import(pathToFileURL(outfile).href);
