// Builds every published package and the bundled command. A quick build has no type declarations:
//   node scripts/build.mjs [--quick]
import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bundleCommand } from "./lib/bundle.mjs";
import { buildDeclarations, isFullyBuilt } from "./lib/declarations.mjs";
import { rtlManifests } from "./lib/rtl.mjs";
import { root, run } from "./lib/run.mjs";
import { published } from "./lib/workspaces.mjs";

const quick = process.argv.includes("--quick");

// Standard output stays empty, since `npm pack` prints its result there.
console.error(`Building ${published.length} packages and the fftsmith command`);
if (quick) {
  // With nothing cached, starting a process for each package takes ten times as long as the work.
  const { build } = await import("tsup");
  for (const { path } of published) {
    process.chdir(path);
    await build({ config: join(root, "tsup.config.ts") });
  }
} else {
  const filters = published.map(({ name }) => `--filter=${name}`);
  run("turbo", ["run", "build", ...filters, "--output-logs=errors-only", "--no-update-notifier"], {
    stdio: "pipe",
    env: { TURBO_TELEMETRY_DISABLED: "1" },
  });
}
for (const workspace of published) {
  copyFileSync(join(root, "LICENSE"), join(workspace.path, "LICENSE"));
  for (const [name, text] of Object.entries(rtlManifests(workspace))) {
    writeFileSync(join(workspace.path, "rtl", name), text);
  }
}
await bundleCommand();
if (!quick && !isFullyBuilt()) await buildDeclarations();
