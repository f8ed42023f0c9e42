// Installs what is missing, builds, and runs the tests. Arguments go to vitest.
import { existsSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { attempt } from "./lib/run.mjs";
import { installAndBuild, installSystemTools } from "./lib/setup.mjs";

installSystemTools();
installAndBuild();

const results = join(tmpdir(), `fftsmith-tests-${process.pid}.json`);
const reporters = ["--reporter=default", "--reporter=json", `--outputFile.json=${results}`];
const { status } = attempt("vitest", ["run", ...reporters, ...process.argv.slice(2)]);
const report = existsSync(results) ? JSON.parse(readFileSync(results, "utf8")) : {};
rmSync(results, { force: true });

// A file that does not load, or an error outside any test, fails the run without failing a test.
const { numPassedTests = 0, numFailedTests = 0, testResults = [] } = report;
const brokenFiles = testResults.filter(
  (file) =>
    file.status === "failed" && file.assertionResults.every((test) => test.status !== "failed"),
);
const failed = Math.max(numFailedTests + brokenFiles.length, status === 0 ? 0 : 1);
console.log(`${numPassedTests} passed, ${failed} failed`);
process.exitCode = failed ? 1 : 0;
