import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { root } from "../scripts/lib/run.mjs";

/** Runs the installer of system tools where the PATH has only `programs`, which do nothing. */
function installWith(...programs: string[]) {
  const PATH = mkdtempSync(join(tmpdir(), "fftsmith-path-"));
  onTestFinished(() => rmSync(PATH, { recursive: true }));
  for (const program of [...programs, "make", "g++", "chromium"]) {
    writeFileSync(join(PATH, program), "#!/bin/sh\n", { mode: 0o755 });
  }
  const script = 'import("./scripts/lib/setup.mjs").then((setup) => setup.installSystemTools())';
  return spawnSync(process.execPath, ["--eval", script], {
    cwd: root,
    env: { PATH },
    encoding: "utf8",
  });
}

test.each([
  [["apt-get", "sudo"], 0, /> (sudo )?apt-get install .* iverilog verilator ccache\n/],
  [["brew", "verilator"], 0, /> brew install icarus-verilog\n/],
  [["iverilog", "verilator"], 0, /^$/],
  [[], 3, /Install iverilog, verilator, then/],
])("set-up with %j", (programs, status, message) => {
  expect(installWith(...programs)).toMatchObject({
    status,
    stderr: expect.stringMatching(message),
  });
});
