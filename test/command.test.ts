// The built command, as users run it: from another folder, on modules of their own.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  copyFileSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test, vi } from "vitest";
import { root } from "../scripts/lib/run.mjs";

const cwd = mkdtempSync(join(tmpdir(), "fftsmith-command-"));
afterAll(() => rmSync(cwd, { recursive: true }));

function fftsmith(line: string, command = "dist/fftsmith.js") {
  return spawnSync(process.execPath, [join(root, command), ...line.split(" ")], {
    cwd,
    encoding: "utf8",
  });
}

const SMALL_FFT = `import { multiplierRotator } from "@fftsmith/complex-multiplier";
import { radix2k } from "@fftsmith/fft-plan";
import { sdfFft } from "@fftsmith/fft-sdf";
const small = (inputWidth: number) =>
  sdfFft({ plan: radix2k([3]), inputWidth, rotator: multiplierRotator() });
`;

function writeModule(name: string, body: string): void {
  writeFileSync(join(cwd, name), SMALL_FFT + body);
}

test.each(["dist/fftsmith.js", "apps/cli/dist/main.js"])(
  "%s verifies a user's own rotator",
  (command) => {
    copyFileSync(join(root, "scripts/rehearsal/processor.mjs"), join(cwd, "processor.mjs"));
    expect(fftsmith("verify processor.mjs --frames 2", command)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("PASS fft64"),
    });
  },
);

test("a TypeScript module's design.json leads back to it, and notices a change", () => {
  writeModule("mine.ts", "export default small(8);");
  expect(fftsmith("generate mine.ts --name mine -o out").status).toBe(0);
  expect(JSON.parse(readFileSync(join(cwd, "out/design.json"), "utf8"))).toMatchObject({
    module: "../mine.ts",
    top: "mine",
  });
  expect(fftsmith("verify out/design.json").stdout).toContain("PASS mine");
  writeModule("mine.ts", "export default small(9);");
  expect(fftsmith("verify out/design.json")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('records "inputWidth": 8, but its options build 9'),
  });
});

test("a module that exports an entry takes flags", () => {
  writeModule(
    "entry.ts",
    `export default {
      name: "mine", kind: "fft", summary: "",
      options: [{ name: "sampleBits", type: "integer", summary: "", default: 8 }],
      build: (options) => ({ block: small(options.sampleBits) }),
    };`,
  );
  expect(
    JSON.parse(fftsmith("generate entry.ts --sample-bits 5 -o entry --json").stdout).inputWidth,
  ).toBe(5);
});

test.each([
  ["Verilog", "verilog: small(7).verilog", /FAIL +Verilog against/],
  ["latency", "latencyCycles: 3", /FAIL +latency/],
  ["gain", "shape: () => ({ ...small(8).shape(), gain: 2 })", /FAIL +worst error/],
])("a wrong %s is status 1", (_, change, message) => {
  writeModule("wrong.ts", `export default { ...small(8), ${change} };`);
  expect(fftsmith("verify wrong.ts --frames 2")).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(message),
  });
});

test.each([
  ["export default 3;", /must be a block/],
  ["export default small(99);", /bad.ts": inputWidth must be/],
  ["export default {", /cannot be loaded/],
  ['import "@fftsmith/nothing";', /Cannot find module '@fftsmith\/nothing'/],
])("the module %j is status 2", (body, message) => {
  writeModule("bad.ts", body);
  expect(fftsmith("generate bad.ts -o bad")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});

test("Ctrl-C during a simulation leaves nothing behind", async () => {
  const TMPDIR = mkdtempSync(join(cwd, "temporary-"));
  const line = "verify fft --size 16 --frames 2000 --simulator icarus".split(" ");
  const options = { env: { ...process.env, TMPDIR }, stdio: "ignore" } as const;
  const child = spawn(process.execPath, [join(root, "dist/fftsmith.js"), ...line], options);
  const files = () =>
    readdirSync(TMPDIR, { recursive: true }).filter((name) => name.startsWith("fftsmith-"));
  await vi.waitFor(() => expect(files().join()).toContain("bench.vvp"), { timeout: 120_000 });
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([130, null]);
  expect(files()).toEqual([]);
});
