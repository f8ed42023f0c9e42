import { ceilLog2, literal, verilogModule, type ModuleBuilder } from "@fftsmith/core";
import { delayLine, flagDelay, frameCounter } from "@fftsmith/rtl-lib";
import timerText from "../../rtl/fs_burst_timer.v";

const burstTimerModule = verilogModule(timerText);

/** A copy of a counter through this many registers or fewer is cheaper than another counter. */
const LONGEST_COPY = 2;
const CONTROL = { clk: "clk", rst: "rst", ce: "ce" };

/**
 * All the control of a pipeline whose frames come in bursts: the beat number as seen at each place that needs it. Time counts
 * enabled clocks from the input `in_soon`, which is high for the beats of a frame.
 *
 * With `pauses` between frames, each counter is set off by the one before it. Without, all run
 * freely from different starting values.
 */
export class BurstTimers {
  readonly #times = new Set<number>();

  constructor(
    private readonly m: ModuleBuilder,
    readonly width: number,
    readonly pauses: boolean,
  ) {}

  /** The beat number of the samples that are `time` clocks down the pipeline. */
  beat(time: number): string {
    if (!this.#times.has(time)) this.m.unused(this.m.wire(`beat_at${time}`, this.width));
    this.#times.add(time);
    return `beat_at${time}`;
  }

  /** `count` bits of `beat(time)`, from bit `low` up. */
  bits(time: number, low: number, count = 1): string {
    const beat = this.beat(time);
    if (count === this.width) return beat;
    return count === 1 ? `${beat}[${low}]` : `${beat}[${low + count - 1}:${low}]`;
  }

  /** Writes the counters asked for so far, and drives `valid` for the samples at `time`. */
  finish(valid: string, time: number): void {
    const { m, width } = this;
    if (width === 0) {
      m.instance(flagDelay(time), "valid_delay", { ...CONTROL, x: "in_soon", y: valid });
      return;
    }
    this.beat(time);
    if (this.pauses) this.beat(0);
    m.comment("Control: beat_atT is the beat number of the samples T clocks after in_soon.");
    let counter: number | undefined;
    for (const at of [...this.#times].sort((a, b) => a - b)) {
      if (counter !== undefined && at - counter <= LONGEST_COPY && at !== time) {
        const ports = { clk: "clk", ce: "ce", x: this.beat(counter), y: this.beat(at) };
        m.instance(delayLine(width, at - counter), `copy_at${at}`, ports);
        continue;
      }
      if (this.pauses) this.#burstTimer(at, counter);
      else this.#freeCounter(at);
      counter = at;
    }
    m.assign(valid, this.pauses ? `valid_at${time}` : this.#filled(time));
  }

  #freeCounter(at: number): void {
    const beats = 2 ** this.width;
    this.m.instance(frameCounter(beats, -at & (beats - 1)), `counter_at${at}`, {
      clk: "clk",
      rst: "rst",
      step: "ce && in_soon",
      count: this.beat(at),
      first: null,
      last: null,
    });
  }

  /** A flag that rises `time` clocks after `in_soon` did. */
  #filled(time: number): string {
    const { m } = this;
    const width = ceilLog2(time) + 1;
    const filled = `fill_q[${width - 1}]`;
    m.reg("fill_q", Math.max(2, width));
    m.line(
      "always @(posedge clk)",
      `  if (rst) fill_q <= ${literal(2 ** (width - 1) - time, Math.max(2, width))};`,
      `  else if (ce && in_soon && !${filled}) fill_q <= fill_q + 1'b1;`,
    );
    return filled;
  }

  #burstTimer(at: number, before: number | undefined): void {
    const { m, width } = this;
    const valid = m.wire(`valid_at${at}`);
    m.unused(valid);
    // in_soon stays high through its frame, which does no harm to a timer that is running.
    let start = "in_soon";
    if (before !== undefined) {
      const counted = Math.min(at - before, 2 ** width) - 1;
      const x = `valid_at${before} && ${this.beat(before)} == ${literal(counted, width)}`;
      start = m.wire(`start_at${at}`);
      m.instance(flagDelay(at - before - counted), `start_delay${at}`, { ...CONTROL, x, y: start });
    }
    const timer = { module: burstTimerModule, parameters: { WIDTH: width } };
    m.instance(timer, `timer_at${at}`, { ...CONTROL, start, valid, beat: this.beat(at) });
  }
}
