import type { Entry } from "../entry.js";
import { ofdmDemodulatorEntry } from "./ofdm-demodulator.js";
import { spectrumAnalyzerEntry } from "./spectrum-analyzer.js";

export const systemEntries: readonly Entry[] = [ofdmDemodulatorEntry, spectrumAnalyzerEntry];
