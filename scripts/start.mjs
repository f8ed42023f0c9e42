// The tour on a fresh clone: install, build, generate a core, run a signal through it, verify it.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root, run } from "./lib/run.mjs";
import { installAndBuild, isInstalled } from "./lib/setup.mjs";

const SIZE = 1024;
const FRAMES = 4;
/** Bin and amplitude: a strong tone, one 20 dB down at a negative frequency, and one 60 dB down. */
const TONES = [
  [100, 16000],
  [SIZE - 224, 1600],
  [333, 16],
];

/** The tones as CSV, over a few LSBs of noise. */
function tones() {
  let state = 1;
  const noise = () => ((state = (state * 48271) % 2147483647) / 2147483647 - 0.5) * 16;
  const part = (wave, n) =>
    Math.round(
      TONES.reduce((sum, [bin, a]) => sum + a * wave((2 * Math.PI * bin * n) / SIZE), noise()),
    );
  const rows = Array.from(
    { length: SIZE * FRAMES },
    (_, n) => `${part(Math.cos, n)},${part(Math.sin, n)}`,
  );
  return ["re,im", ...rows, ""].join("\n");
}

/** @param {string} command */
function fftsmith(command) {
  console.error(`\n> npx fftsmith ${command}`);
  run(process.execPath, ["dist/fftsmith.js", ...command.split(" ")]);
}

installAndBuild();
mkdirSync(join(root, "out"), { recursive: true });
writeFileSync(join(root, "out", "tones.csv"), tones());

const design = `out/fft${SIZE}/design.json`;
fftsmith(`generate fft --size ${SIZE} -o out/fft${SIZE}`);
fftsmith(
  `run ${design} out/tones.csv --peaks ${TONES.length} -o out/spectrum.csv --plot out/spectrum.svg`,
);
const canSimulate = isInstalled("iverilog") || ["verilator", "make", "g++"].every(isInstalled);
if (canSimulate) fftsmith(`verify ${design} out/tones.csv`);
else
  console.error(
    '\nNo simulator is installed, so the Verilog was not run; "npm test" installs two.',
  );
