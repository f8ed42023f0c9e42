import {
  ModuleBuilder,
  defineBlock,
  emptyFrame,
  literal,
  verilogModule,
  type FftBlock,
} from "@fftsmith/core";
import text from "../../rtl/fs_self_test.v";

const module = verilogModule(text);
const POLYNOMIAL = 0x00400007;
const SEED = 0x9e3779b9;
const FRAMES = 4;

const SELF_TEST =
  "raise test_mode until test_done; test_pass is then the verdict. Frames in flight are lost. " +
  "Tie it low if unused";

function stepped(lfsr: number): number {
  return ((lfsr << 1) ^ (lfsr >>> 31 ? POLYNOMIAL : 0)) >>> 0;
}

/** What `fs_self_test` gathers from a sound FFT, by the FFT's model. */
function signatureOf(fft: FftBlock): number {
  let [pattern, signature] = [SEED, 0];
  for (let count = 0; count < FRAMES; count++) {
    const frame = emptyFrame(fft.size);
    for (let n = 0; n < fft.size; n++, pattern = stepped(pattern)) {
      [frame.re[n], frame.im[n]] = [(pattern << 16) >> 17, pattern >> 17];
    }
    const { re, im } = fft.model(frame);
    re.forEach((real, n) => (signature = stepped(signature) ^ (im[n] << 16) ^ (real & 0xffff)));
  }
  return signature >>> 0;
}

/** Adds `test_mode`, `test_done` and `test_pass` to an FFT of 16-bit samples with no settings. */
export function withSelfTest(fft: FftBlock): FftBlock {
  const summary = `${fft.summary} with self-test`;
  const facts = { ...fft.facts, "Self-test": SELF_TEST };
  const lines = Object.entries(facts).map(([heading, fact]) => `${heading}: ${fact}`);
  const top = new ModuleBuilder(
    "fs_self_tested",
    [`fs_self_tested: ${summary}`, "", ...lines].join("\n"),
  );
  top.ports(...fft.ports);
  top.input("test_mode", 1, { summary: "high runs the self-test" });
  top.output("test_done");
  top.output("test_pass", 1, { summary: "with test_done: the signature was right" });

  const wires = ["testing", "fft_reset", "in_valid", "in_ready", "in_last", "out_valid"];
  const parameters = {
    POINTS: fft.size,
    FRAMES,
    SEED: literal(SEED, 32),
    SIGNATURE: literal(signatureOf(fft), 32),
  };
  top.instance({ module, parameters }, "tester", {
    ...Object.fromEntries(wires.map((name) => [name, top.wire(name)])),
    clk: "aclk",
    rst: "!aresetn",
    test_mode: "test_mode",
    done: "test_done",
    pass: "test_pass",
    in_data: top.wire("in_data", 32),
    out_last: "m_axis_data_tlast",
    out_data: "m_axis_data_tdata",
  });
  top.instance({ module: fft.module }, "fft", {
    ...Object.fromEntries(fft.ports.map(({ name }) => [name, name])),
    aresetn: "aresetn && !fft_reset",
    s_axis_data_tvalid: "testing ? in_valid : s_axis_data_tvalid",
    s_axis_data_tready: "in_ready",
    s_axis_data_tdata: "testing ? in_data : s_axis_data_tdata",
    s_axis_data_tlast: "testing ? in_last : s_axis_data_tlast",
    m_axis_data_tvalid: "out_valid",
    m_axis_data_tready: "testing || m_axis_data_tready",
  });
  top.assign("s_axis_data_tready", "in_ready && !testing");
  top.assign("m_axis_data_tvalid", "out_valid && !testing");
  return defineBlock<Omit<FftBlock, "ports" | "verilog">>({
    ...fft,
    summary,
    facts,
    module: top.build(),
  });
}
