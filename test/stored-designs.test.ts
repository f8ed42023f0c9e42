import { existsSync, readFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { parseDesign, rebuildDesign } from "@fftsmith/processors";
import { expect, test } from "vitest";
import { root } from "../scripts/lib/run.mjs";
import { filesUnder } from "../scripts/lib/workspaces.mjs";
import { outputChecksum, storedCases, storedPath } from "./stored-designs.js";

const ADVICE =
  "A released design.json must keep its ports and output bits. " +
  'For one that was never released, run "npm run refresh:designs -- NAME" (or "-- --all")';

test('every catalogue entry is stored; "npm run refresh:designs" adds new ones', () => {
  const lacking = storedCases.filter(({ name }) => !existsSync(storedPath(root, name)));
  expect(lacking.map(({ name }) => name)).toEqual([]);
});

const names = filesUnder(dirname(storedPath(root, "")), /\.json$/).map((path) =>
  basename(path, ".json"),
);

test.each(names)("the stored %s gives the same ports and bits", (name) => {
  const stored = parseDesign(readFileSync(storedPath(root, name), "utf8"));
  let checksum;
  // Rebuilding compares the ports.
  expect(() => (checksum = outputChecksum(rebuildDesign(stored).block)), ADVICE).not.toThrow();
  expect(checksum, ADVICE).toBe(stored.outputChecksum);
});
