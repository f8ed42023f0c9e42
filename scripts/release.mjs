// Checks the packages, applies the pending changesets, commits, builds, publishes and tags.
// It can be run again after a failure: versions that are already published are passed over.
import { installDependencies } from "./lib/setup.mjs";
import { announce, run } from "./lib/run.mjs";
import { readManifest } from "./lib/workspaces.mjs";

const changes = () => run("git", ["status", "--porcelain"], { stdio: "pipe" });
if (changes()) {
  console.error(`Commit or stash these before a release:\n${changes()}`);
  process.exit(2);
}

installDependencies();
announce("npm", ["run", "check:packages"]);
announce("changeset", ["version"]);
const { version } = readManifest("apps/cli");
if (changes()) {
  announce("npm", ["pkg", "set", `version=${version}`]);
  announce("npm", [
    "install",
    "--package-lock-only",
    "--ignore-scripts",
    "--no-audit",
    "--no-fund",
  ]);
  announce("git", ["add", "--all"]);
  announce("git", ["commit", "--quiet", "--message", `Release ${version}`]);
  announce("npm", ["run", "build"]);
}
announce("changeset", ["publish"]);
console.error(`Released ${version}. Push it with: git push --follow-tags`);
