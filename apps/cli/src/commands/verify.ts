import { isFftBlock, type Block, type Check } from "@fftsmith/core";
import {
  installedSimulators,
  simulate,
  SIMULATORS,
  type Simulation,
  type Simulator,
} from "@fftsmith/testbench";
import { Option, type Command } from "commander";
import { accuracyFields, describeBlock, sqnrText } from "../describe.js";
import { DesignCommand } from "../design-command.js";
import { atLeast, number, settingsFlag } from "../flags.js";
import { checkOutputs } from "../outputs.js";
import { addSignalFlags, describeSignal, refuseSignalFlags, SIGNAL_SUMMARY } from "../signal.js";
import { count, figure, interruptibly, progress, report, table, tell } from "../terminal.js";
import { planVerification, type PlanFlags, type VerifyPlan } from "../verify-plan.js";

interface Flags extends PlanFlags {
  readonly simulator?: Simulator;
  readonly gaps: number;
  readonly stalls: number;
  readonly waveform?: string;
  readonly json?: boolean;
}

const EXAMPLES = `
Examples:
  fftsmith verify fft --size 64 capture.cs16 --simulator verilator
  fftsmith verify fft --direction runtime --set inverse=1 --waveform inverse.vcd`;

/** Beyond this many clocks, Verilator's speed repays the time that it takes to build. */
const LONG_RUN = 20_000;

function roughClocks(block: Block, { vectors }: VerifyPlan): number {
  const inputs = vectors.protocol === "axis" ? vectors.input.length : 0;
  // An in-place engine spends most of a frame's time with no beat going in or out.
  const clocksPerBeat = isFftBlock(block) ? (block.frameCycles * block.lanes) / block.size : 1;
  return Math.max(inputs * clocksPerBeat, vectors.expected.length);
}

function usualSimulator(block: Block, plan: VerifyPlan): Simulator {
  const preferred = roughClocks(block, plan) > LONG_RUN ? "verilator" : "icarus";
  const installed = installedSimulators();
  return installed.includes(preferred) ? preferred : (installed[0] ?? "icarus");
}

/** An FFT's stated latency holds for a first frame at the initial settings. */
function latencyChecks(
  block: Block,
  { vectors }: VerifyPlan,
  { latencyCycles }: Simulation,
): Check[] {
  if (!isFftBlock(block) || vectors.protocol !== "axis" || latencyCycles === undefined) return [];
  if (vectors.config?.some(({ beforeBeat }) => beforeBeat === 0)) return [];
  const measured = Math.abs(latencyCycles - block.latencyCycles);
  return [
    { name: `latency off the stated ${block.latencyCycles}`, measured, limit: 0, unit: "clocks" },
  ];
}

async function verify(
  _: string,
  path: string | undefined,
  flags: Flags,
  command: DesignCommand,
): Promise<void> {
  if (path === undefined) refuseSignalFlags(command, ["frames"]);
  checkOutputs([{ flag: "--waveform", path: flags.waveform, extensions: [".vcd"] }], path);
  const { block } = command.buildDesign();
  const plan = await planVerification(block, path, flags);

  const { seed, gaps, stalls, waveform, simulator = usualSimulator(block, plan) } = flags;
  tell(`Simulating ${block.name} in ${simulator}`);
  const options = {
    ...{ simulator, seed, gaps, stalls, waveform },
    // Full rate until the first output shows the latency; gaps and stalls from then on.
    steadyCycles: block.latencyCycles + 4,
    onProgress: progress("Simulating"),
  };
  const run = await interruptibly(() => simulate(block, plan.vectors, options));

  const checks = [...latencyChecks(block, plan, run), ...plan.checks].map((check) => ({
    ...check,
    passed: check.measured <= check.limit,
  }));
  const passed = run.passed && checks.every((check) => check.passed);
  const { mismatches, cycles, latencyCycles, outputs } = run;
  const { accuracy, input } = plan;
  const verdict = (ok: boolean): string => (ok ? "pass" : "FAIL");
  const compared = count(
    outputs.length,
    plan.vectors.protocol === "axis" ? "output beat" : "enabled clock",
  );
  report(
    flags.json,
    {
      ...describeBlock(block),
      passed,
      signal: input && describeSignal(input),
      simulation: {
        simulator,
        passed: run.passed,
        outputs: outputs.length,
        cycles,
        latencyCycles,
        mismatches,
      },
      checks,
      ...(accuracy && accuracyFields(accuracy)),
    },
    [
      ...table([
        [
          verdict(run.passed),
          "Verilog against the model",
          `${compared}, bit for bit, in ${simulator}`,
        ],
        ...checks.map(({ passed, name, measured, limit, unit }) => [
          verdict(passed),
          name,
          `${figure(measured, 3)} ${unit}, limit ${figure(limit, 3)}`,
        ]),
        ...(accuracy
          ? [
              [
                "",
                `SQNR on ${input ? "the signal" : "half-scale noise"}`,
                sqnrText(accuracy.sqnrDb),
              ],
            ]
          : []),
      ]),
      ...mismatches.slice(0, 5).map((mismatch) => `  ${mismatch}`),
      `${passed ? "PASS" : "FAIL"} ${block.name}`,
    ],
  );
  if (!passed) throw new Error(`${block.name} failed verification`);
}

export function verifyCommand(): Command {
  const simulator = new Option(
    "--simulator <name>",
    "by default icarus, or verilator for a long run",
  );
  return addSignalFlags(
    new DesignCommand("verify")
      .description(
        "check the Verilog against the model, bit for bit, and the model against the mathematics",
      )
      .argument("[signal]", `${SIGNAL_SUMMARY}; by default full-scale test frames`)
      .addOption(simulator.choices(SIMULATORS))
      .option("--gaps <share>", "of clocks with no input, once output has begun", number, 0.1)
      .option("--stalls <share>", "of clocks on which output is not taken", number, 0.1)
      .option("--seed <integer>", "of the test frames, gaps and stalls", atLeast(0), 1)
      .option("--waveform <file>", "write every signal as .vcd")
      .addOption(settingsFlag())
      .addHelpText("after", EXAMPLES)
      .action(verify),
  );
}
