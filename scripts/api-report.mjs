// Compares the built packages' public API with the report in test/api, or rewrites that report:
//   node scripts/api-report.mjs [--write]
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { apiReports } from "./lib/api.mjs";
import { root } from "./lib/run.mjs";
import { filesUnder } from "./lib/workspaces.mjs";

const folder = join(root, "test", "api");
const reports = apiReports();

if (process.argv.includes("--write")) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  for (const [name, text] of Object.entries(reports))
    writeFileSync(join(folder, `${name}.txt`), text);
}

const stored = filesUnder(folder, /\.txt$/).map((path) => basename(path, ".txt"));
const changed = [...new Set([...stored, ...Object.keys(reports)])].filter((name) => {
  const path = join(folder, `${name}.txt`);
  const [before, now] = [existsSync(path) ? readFileSync(path, "utf8") : "", reports[name] ?? ""];
  if (before === now) return false;
  const only = (text, other, sign) =>
    text
      .split("\n")
      .flatMap((line) => (other.split("\n").includes(line) ? [] : `  ${sign} ${line}`));
  const lines = [...only(before, now, "-"), ...only(now, before, "+")];
  console.error([`The API of ${name} differs from its report:`, ...lines.slice(0, 12)].join("\n"));
  return true;
});
if (changed.length) {
  console.error('If existing programs still work, record the change with "npm run refresh:api".');
  process.exit(1);
}
console.log(`API report: ${stored.length} packages agree with test/api`);
