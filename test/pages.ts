import { join } from "node:path";
import { root } from "../scripts/lib/run.mjs";
import { filesUnder, workspaces } from "../scripts/lib/workspaces.mjs";

/** Every page of the manual: the READMEs, and all of docs/. */
export const pages: string[] = [
  ...[root, ...workspaces.map(({ path }) => path)].map((path) => join(path, "README.md")),
  ...filesUnder(join(root, "docs"), /\.md$/),
];
