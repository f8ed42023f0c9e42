import type { StageOutline } from "@fftsmith/core";
import type { Entry, Options } from "@fftsmith/processors";
import type { Plot } from "@fftsmith/signal-io/bytes";

/** The built-in signals, by the name that a link gives them. */
export const SIGNALS = {
  tones: "Three tones, 40 dB apart",
  noise: "Half-scale noise",
  loud: "Full-scale noise",
  chirp: "A chirp",
} as const;

export type SignalName = keyof typeof SIGNALS;

/** A catalogue entry and the options that the user has set. */
export interface Selection {
  readonly design: string;
  readonly options: Options;
}

/** A catalogue entry as the form needs it; each option also has its flag. */
export type Listing = Omit<Entry, "build" | "options"> & {
  readonly options: readonly (Entry["options"][number] & { readonly flag: string })[];
};

/** What running a signal through a design showed. */
export interface Response {
  readonly figures: Readonly<Record<string, string>>;
  readonly plots: readonly Plot[];
  readonly notes: readonly string[];
}

/** All that the page shows of a design. */
export interface Report extends Response {
  readonly name: string;
  readonly summary: string;
  readonly command: string;
  readonly derived: Options;
  readonly facts: Readonly<Record<string, string>>;
  readonly inputWidth?: number;
  readonly outline?: readonly StageOutline[];
  readonly cost: Readonly<Record<string, string>>;
  readonly verilog: Readonly<Record<string, string>>;
}

/** What the worker can be asked. */
export interface Jobs {
  list(): Listing[];
  report(selection: Selection, signal: SignalName | readonly File[]): Promise<Report>;
  zip(selection: Selection): Uint8Array<ArrayBuffer>;
}
