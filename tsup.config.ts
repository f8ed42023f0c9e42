import { defineConfig } from "tsup";

/** The build of every library package; its dependencies stay external. */
export default defineConfig({
  entry: ["src/index.ts"],
  format: "esm",
  target: "node20",
  loader: { ".v": "text" },
  silent: true,
});
