import type { ModuleBuilder } from "@fftsmith/core";

/** A signed word that holds a sample's value `time` enabled clocks after the sample came in. */
export interface Signal {
  readonly name: string;
  readonly width: number;
  readonly time: number;
}

/** The registers of a pipeline: shares delays, and knows which bits nothing reads. */
export class Signals {
  readonly #delayed = new Map<Signal, Signal[]>();
  readonly #read = new Map<Signal, { low: number; high: number }>();

  constructor(readonly builder: ModuleBuilder) {}

  register(name: string, width: number, time: number, next: string): Signal {
    return { name: this.builder.reg(name, width, { next }), width, time };
  }

  /** `signal`, delayed until `time`. */
  at(signal: Signal, time: number): Signal {
    const line = this.#delayed.get(signal) ?? [signal];
    this.#delayed.set(signal, line);
    for (let n = line.length; n <= time - signal.time; n++) {
      const next = this.shifted(line[n - 1], 0, signal.width);
      line.push(this.register(`${signal.name}_d${n}`, signal.width, signal.time + n, next));
    }
    return line[time - signal.time];
  }

  /** Verilog for `width` bits of `floor(signal * 2^shift)`; `invert` spares the appended zeros. */
  shifted(signal: Signal, shift: number, width: number, invert = false): string {
    const { name } = signal;
    const zeros = Math.min(Math.max(shift, 0), width - 1);
    const low = Math.min(Math.max(-shift, 0), signal.width - 1);
    const kept = Math.min(signal.width - low, width - zeros);
    const high = low + kept - 1;
    const read = this.#read.get(signal) ?? { low, high };
    this.#read.set(signal, { low: Math.min(read.low, low), high: Math.max(read.high, high) });

    const not = invert ? "~" : "";
    const signs = width - zeros - kept;
    const sign = signal.width > 1 ? `${not}${name}[${high}]` : not + name;
    const parts = [
      ...(signs ? [signs > 1 ? `{${signs}{${sign}}}` : sign] : []),
      not + (kept === signal.width ? name : `${name}[${high}:${low}]`),
      ...(zeros ? [`${zeros}'d0`] : []),
    ];
    return parts.length > 1 ? `{${parts.join(", ")}}` : parts[0];
  }

  /** Tells lint which bits are dropped on purpose. */
  finish(): void {
    for (const [{ name, width }, { low, high }] of this.#read) {
      if (low > 0) this.builder.unused(`${name}[${low - 1}:0]`);
      if (high < width - 1) this.builder.unused(`${name}[${width - 1}:${high + 1}]`);
    }
  }
}
