import { defineConfig } from "vitest/config";

/** Tests run on the packages' sources, so they need no build. */
export default defineConfig({
  plugins: [
    {
      name: "verilog-as-text",
      enforce: "pre",
      transform: (text, id) =>
        id.endsWith(".v") ? { code: `export default ${JSON.stringify(text)};`, map: null } : null,
    },
  ],
  ssr: { resolve: { conditions: ["fftsmith-source", "node"] } },
  test: {
    include: ["{rtl-lib,packages/*,apps/*}/test/**/*.test.ts", "test/**/*.test.ts"],
    // Simulations are slow on a busy machine, and speed is never what a test measures.
    testTimeout: 600_000,
    hookTimeout: 600_000,
    // Packages have no import side effects, so test files can share loaded modules.
    isolate: false,
    // The default leaves a core idle, which on a two-core runner doubles the time.
    maxWorkers: "100%",
    maxConcurrency: 2,
  },
});
