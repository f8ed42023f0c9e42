// Builds the playground into a folder of static files:
//   node apps/playground/build.mjs [FOLDER]
import { copyFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const here = fileURLToPath(new URL(".", import.meta.url));
const folder = resolve(process.argv[2] ?? join(here, "dist"));
const common = {
  bundle: true,
  minify: true,
  format: "iife",
  conditions: ["fftsmith-source"],
  loader: { ".v": "text" },
};

// A page opened from disk may not load a worker by address, so the worker travels as text.
const worker = await build({
  ...common,
  entryPoints: [join(here, "src/worker/main.ts")],
  write: false,
});
await build({
  ...common,
  entryPoints: [join(here, "src/page/main.tsx")],
  outfile: join(folder, "playground.js"),
  define: { WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text) },
});
for (const file of ["index.html", "style.css"])
  copyFileSync(join(here, "src", file), join(folder, file));
console.log(`Open ${join(folder, "index.html")}`);
