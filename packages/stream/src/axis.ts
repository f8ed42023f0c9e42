import {
  ModuleBuilder,
  corePorts,
  packWords,
  literal,
  packed,
  range,
  slice,
  type Beat,
  type ConfigField,
  type FftCore,
  type FftFacts,
  type FrameLike,
  type Spectrum,
  type StreamVectors,
  type TestFrame,
  type VerilogModule,
} from "@fftsmith/core";
import {
  bitRange,
  byteLayout,
  configWord,
  dataLayout,
  fieldPacker,
  sampleBits,
  userLayout,
  type Field,
  type Layout,
} from "./layout.js";
import { configModule, shellModule } from "./modules.js";
import { isInstant } from "./settings.js";

const OUT_DATA = ["out_re", "out_im", "out_bin", "out_overflow", "out_last", "out_exponent"];

function declarePorts(top: ModuleBuilder, core: FftCore): void {
  const configured = core.config.length > 0;
  top.input("aclk");
  top.input("aresetn", 1, { summary: "synchronous, active low" });
  if (configured) {
    top.input("s_axis_config_tvalid");
    top.output("s_axis_config_tready");
    top.input("s_axis_config_tdata", byteLayout(core.config).width, { summary: "settings" });
  }
  top.input("s_axis_data_tvalid");
  top.output("s_axis_data_tready");
  top.input("s_axis_data_tdata", dataLayout(core.lanes, core.inputWidth).width, {
    summary: "input samples",
  });
  top.input("s_axis_data_tlast", 1, { summary: "the last beat of a frame" });
  top.output("m_axis_data_tvalid");
  top.input("m_axis_data_tready");
  top.output("m_axis_data_tdata", dataLayout(core.lanes, core.outputWidth).width, {
    summary: "output samples",
  });
  top.output("m_axis_data_tlast", 1, { summary: "the last beat of a frame" });
  top.output("m_axis_data_tuser", userLayout(core).width, {
    summary: core.exponentWidth ? "bin, overflow and exponent" : "bin and overflow",
  });
  top.output("event_tlast_unexpected", 1, { summary: "tlast came early; zeros fill the frame" });
  top.output("event_tlast_missing", 1, { summary: "a frame ended without tlast" });
  top.output("event_overflow", 1, { summary: "an output sample has its overflow bit set" });
  if (configured) {
    top.output("event_config_invalid", 1, { summary: "an unsupported word was dropped" });
  }
}

/** The selects of each field of an input port; the padding between them is marked unused. */
function readFields(top: ModuleBuilder, port: string, { fields }: Layout): string[] {
  for (const { offset, width, paddedWidth } of fields) {
    const padding = { offset: offset + width, width: paddedWidth - width };
    if (padding.width) top.unused(port + bitRange(padding));
  }
  return fields.map((field) => port + bitRange(field));
}

function writeField(top: ModuleBuilder, port: string, field: Field, value: string, fill = "1'b0") {
  const padding = field.paddedWidth - field.width;
  top.assign(
    port + bitRange({ offset: field.offset, width: field.paddedWidth }),
    padding ? `{{${padding}{${fill}}}, ${value}}` : value,
  );
}

/** Wires `s_axis_config` to the `cfg_` wires; returns the signal that holds input back. */
function addConfig(top: ModuleBuilder, config: readonly ConfigField[]): string {
  if (!config.length) return "1'b0";
  const layout = byteLayout(config);
  // The padding is compared too, so that a value too large for its field is refused, not cut.
  const limits = config.flatMap(({ min, max }, index) => {
    const { offset, paddedWidth: width } = layout.fields[index];
    const value = `s_axis_config_tdata${bitRange({ offset, width })}`;
    return [
      ...(min > 0 ? [`${value} >= ${literal(min, width)}`] : []),
      ...(max < 2 ** width - 1 ? [`${value} <= ${literal(max, width)}`] : []),
    ];
  });
  const constant = (value: (field: ConfigField) => number): string =>
    packed(config.map((field) => literal(value(field), field.width)));
  const parameters = {
    WIDTH: config.reduce((sum, field) => sum + field.width, 0),
    INITIAL: constant((field) => field.initial),
    SLOW: constant((field) => (isInstant(field) ? 0 : -1)),
  };
  top.comment("Settings.");
  top.assign("s_axis_config_tready", "aresetn");
  top.instance({ module: configModule, parameters }, "configuration", {
    clk: "aclk",
    rst: "rst",
    ce: "ce",
    word_valid: "s_axis_config_tvalid",
    word_supported: top.wire("supported", 1, { value: limits.join("\n  && ") || "1'b1" }),
    word: packed(layout.fields.map((field) => `s_axis_config_tdata${bitRange(field)}`)),
    beat: "ce && in_valid && in_ready",
    beat_last: "in_last",
    settings: packed(config.map((field) => `cfg_${field.name}`)),
    hold: top.wire("hold"),
    invalid: "event_config_invalid",
  });
  return "hold";
}

function addOutput(top: ModuleBuilder, core: FftCore): void {
  const { lanes, outputWidth, exponentWidth } = core;
  top.comment("Output fields, each padded to whole bytes.");
  dataLayout(lanes, outputWidth).fields.forEach((field, index) => {
    const [part, lane] = [index % 2 ? "m_im" : "m_re", index >> 1];
    const sign = `${part}[${(lane + 1) * outputWidth - 1}]`;
    writeField(top, "m_axis_data_tdata", field, slice(part, lane, outputWidth), sign);
  });
  const exponents = range(lanes).map((lane) =>
    lanes > 1 ? slice("m_exponent", lane, exponentWidth) : "m_exponent",
  );
  const user = ["m_bin", "m_overflow", ...exponents];
  userLayout(core).fields.forEach((field, index) =>
    writeField(top, "m_axis_data_tuser", field, user[index]),
  );
  top.assign("m_axis_data_tlast", "m_last");
}

/** The top module with the `axis` ports. */
export function axisModule(core: FftCore, header: string): VerilogModule {
  const top = new ModuleBuilder("fs_top", header);
  declarePorts(top, core);
  top.line(
    "// tready is low in reset. Naming it keeps Yosys from giving each flip-flop an inverter.",
  );
  top.wire("rst", 1, { value: "!aresetn && !s_axis_data_tready" });
  const inner = corePorts(core).filter(({ name }) => name !== "clk" && name !== "rst");
  for (const { name, width } of inner) top.wire(name, width);
  top.line("");
  top.instance({ module: core.module }, "core", {
    clk: "aclk",
    rst: "rst",
    ...Object.fromEntries(inner.map(({ name }) => [name, name])),
  });
  top.unused("out_first");
  const hold = addConfig(top, core.config);

  top.comment("Handshakes and framing.");
  const parts = readFields(top, "s_axis_data_tdata", dataLayout(core.lanes, core.inputWidth));
  const inWidth = core.lanes * core.inputWidth;
  const [re, im] = ["s_re", "s_im"].map((name, part) =>
    top.wire(name, inWidth, { value: packed(parts.filter((_, index) => index % 2 === part)) }),
  );
  const payload = inner.filter(({ name }) => OUT_DATA.includes(name));
  const parameters = {
    IN_WIDTH: 2 * inWidth,
    OUT_WIDTH: payload.reduce((sum, port) => sum + port.width, 0),
  };
  top.instance({ module: shellModule, parameters }, "shell", {
    clk: "aclk",
    rst: "!aresetn",
    hold,
    s_valid: "s_axis_data_tvalid",
    s_ready: "s_axis_data_tready",
    s_last: "s_axis_data_tlast",
    s_data: packed([re, im]),
    m_valid: "m_axis_data_tvalid",
    m_ready: "m_axis_data_tready",
    m_data: packed(payload.map(({ name, width }) => top.wire(name.replace("out", "m"), width))),
    tlast_unexpected: "event_tlast_unexpected",
    tlast_missing: "event_tlast_missing",
    overflow: "event_overflow",
    ce: "ce",
    in_valid: "in_valid",
    in_ready: "in_ready",
    in_last: "in_last",
    in_data: "{in_im, in_re}",
    out_valid: "out_valid",
    out_overflow: "|out_overflow",
    out_data: packed(payload.map(({ name }) => name)),
  });
  addOutput(top, core);
  return top.build();
}

/** A function from a beat's number to its `tdata`. */
function dataOf(fft: FftFacts, { re, im }: FrameLike, width: number): (beat: number) => bigint {
  const { lanes, numberFormat } = fft;
  const pack = fieldPacker(dataLayout(lanes, width));
  return (beat) =>
    pack((field) =>
      sampleBits((field & 1 ? im : re)?.[beat * lanes + (field >> 1)] ?? 0, numberFormat),
    );
}

/** A function from a beat's number to its `tuser`. */
function userOf(
  fft: FftFacts,
  spectrum: Spectrum,
  bins: ArrayLike<number>,
): (beat: number) => bigint {
  const { lanes } = fft;
  const { overflow, exponent } = spectrum;
  const pack = fieldPacker(userLayout(fft));
  return (beat) =>
    pack((field) => {
      const first = beat * lanes;
      if (field !== 1) return BigInt(field ? (exponent?.[first + field - 2] ?? 0) : bins[first]);
      return lanes > 1
        ? packWords(overflow.subarray(first, first + lanes), 1)
        : BigInt(overflow[first]);
    });
}

/** The beats of `frames` and of the model's answers, with a word for each change of settings. */
export function axisVectors(fft: FftFacts, frames: readonly TestFrame[]): StreamVectors {
  const input: Beat[] = [];
  const expected: Beat[] = [];
  const config: { beforeBeat: number; data: bigint }[] = [];
  for (const frame of frames) {
    const data = configWord(fft, frame.settings);
    if (data !== (config.at(-1)?.data ?? configWord(fft))) {
      config.push({ beforeBeat: input.length, data });
    }
    const spectrum = fft.model(frame, frame.settings);
    const { bins } = fft.shape(frame.settings);
    const [given, answer] = [
      dataOf(fft, frame, fft.inputWidth),
      dataOf(fft, spectrum, fft.outputWidth),
    ];
    const user = userOf(fft, spectrum, bins);
    for (let beat = 0, count = frame.re.length / fft.lanes; beat < count; beat++) {
      input.push({ data: given(beat), last: beat === count - 1 });
    }
    for (let beat = 0, count = bins.length / fft.lanes; beat < count; beat++) {
      expected.push({ data: answer(beat), last: beat === count - 1, user: user(beat) });
    }
  }
  return { protocol: "axis", input, expected, ...(config.length ? { config } : {}) };
}
