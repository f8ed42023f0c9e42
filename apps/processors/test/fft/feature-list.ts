/** Each feature of the generic `fft`, as the options that turn it on at a small size. */
export const FEATURES = {
  "run-time size": { minSize: 4 },
  "run-time direction": { direction: "runtime" },
  inverse: { direction: "inverse" },
  schedule: { schedule: true },
  "block scaling": { scaling: "block" },
  "bit-reversed input": { inputOrder: "bit-reversed" },
  "bit-reversed output": { order: "bit-reversed" },
  centred: { centred: true },
  "prefix removal": { cyclicPrefix: 4, prefixMode: "remove" },
  "prefix insertion": { cyclicPrefix: 4, prefixMode: "insert" },
  channels: { channels: 2 },
  real: { real: true },
  "3 x 2^k": { size: 48 },
  bare: { interface: "bare" },
};

export const BASE = { size: 16, inputWidth: 10 };
