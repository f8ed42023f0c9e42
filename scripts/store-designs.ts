// Stores a design.json and an output checksum for each case that has none yet. Stored ones are
// promises, and are replaced only when named:
//   npm run refresh:designs [-- NAME... | --all]
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { buildDesign, designFiles } from "@fftsmith/processors";
import { outputChecksum, storedCases, storedPath } from "../test/stored-designs.js";

const named = process.argv.slice(2);
const folder = dirname(storedPath(".", ""));
if (named.includes("--all")) rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });

for (const { name, entry, options } of storedCases) {
  const path = storedPath(".", name);
  if (existsSync(path) && !named.includes(name)) continue;
  const design = buildDesign(entry, options);
  // The last fields name the files written beside it, which are not kept here.
  const text = designFiles(design)["design.json"].split('\n  "files"')[0];
  writeFileSync(path, `${text}\n  "outputChecksum": "${outputChecksum(design.block)}"\n}\n`);
  console.log(`Stored ${path}`);
}
