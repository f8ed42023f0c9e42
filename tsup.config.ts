import { readFileSync } from "node:fs";
import { defineConfig } from "tsup";

const { exports = {}, bin = {} } = JSON.parse(readFileSync("package.json", "utf8"));
const outputs: string[] = [
  ...Object.values<{ default?: string }>(exports).flatMap((target) => target.default ?? []),
  ...Object.values<string>(bin),
];

/** The build of every published package, run in its folder; its dependencies stay external. */
export default defineConfig({
  entry: outputs.map((output) => output.replace(/^(?:\.\/)?dist\/(.*)\.js$/, "src/$1.ts")),
  format: "esm",
  target: "node20",
  loader: { ".v": "text" },
  // A quick build goes through every folder in one process, and esbuild remembers the first.
  esbuildOptions: (options) => void (options.absWorkingDir = process.cwd()),
  clean: ["!**/*.d.ts"],
  silent: true,
});
