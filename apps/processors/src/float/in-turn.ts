import {
  ceilLog2,
  checkInteger,
  corePorts,
  literal,
  ModuleBuilder,
  range,
  sumStructures,
  type FftCore,
} from "@fftsmith/core";

/**
 * Copies of a core that take frames in turn and give them back in the same order, so that one is
 * loaded and one unloaded while the others compute.
 */
export function servedInTurn(core: FftCore, count: number): FftCore {
  const copies = range(checkInteger("accelerators", count, 2, 16));
  const bits = ceilLog2(count);
  const summary = `${count} of a ${core.summary}, served in turn`;
  const top = new ModuleBuilder(
    "fs_in_turn",
    `fs_in_turn: ${summary}.

Frame n goes to accelerator n mod ${count}. One that is done before its turn, as it can be after a
longer frame, has its clock enable lowered until the earlier frames are out.`,
  );
  const ports = corePorts(core);
  top.ports(...ports);
  const outputs = ports.filter(({ direction }) => direction === "output");

  const ends = { in: "in_valid && in_ready && in_last", out: "out_valid && out_last" };
  for (const [side, ended] of Object.entries(ends)) {
    const turn = top.reg(`${side}_turn_q`, bits);
    const next = `${turn} == ${literal(count - 1, bits)} ? ${literal(0, bits)} : ${turn} + 1'b1`;
    top.line(
      "always @(posedge clk)",
      `  if (rst) ${turn} <= ${literal(0, bits)};`,
      `  else if (ce && ${ended}) ${turn} <= ${next};`,
    );
  }

  for (const n of copies) {
    const own = (name: string): string => `accelerator${n}_${name}`;
    top.comment(
      `Accelerator ${n}. After a wait it gets a clock to see the settings before a frame.`,
    );
    for (const { name, width } of outputs) top.wire(own(name), width);
    top.wire(own("waits"), 1, {
      value: `${own("out_valid")} && out_turn_q != ${literal(n, bits)}`,
    });
    top.reg(own("waited_q"));
    top.line(`always @(posedge clk) if (rst || ce) ${own("waited_q")} <= !rst && ${own("waits")};`);
    top.wire(own("free"), 1, {
      value: `${own("in_ready")} && !${own("waits")} && !${own("waited_q")}`,
    });
    top.instance({ module: core.module }, `accelerator${n}`, {
      ...Object.fromEntries(
        ports.map(({ name, direction }) => [name, direction === "input" ? name : own(name)]),
      ),
      ce: `ce && !${own("waits")}`,
      in_valid: `in_valid && ${own("free")} && in_turn_q == ${literal(n, bits)}`,
    });
  }

  top.comment("Each port follows the accelerator whose turn it is.");
  for (const { name } of outputs) {
    const turn = name.startsWith("in_") ? "in_turn_q" : "out_turn_q";
    const source = (n: number): string => `accelerator${n}_${name === "in_ready" ? "free" : name}`;
    const cases = copies.slice(1).map((n) => `${turn} == ${literal(n, bits)} ? ${source(n)}`);
    top.assign(name, [...cases, source(0)].join("\n  : "));
  }

  return {
    ...core,
    summary,
    module: top.build(),
    frameCycles: Math.max(
      core.shape().inputLength / core.lanes,
      Math.ceil(core.frameCycles / count),
    ),
    structure: sumStructures(...copies.map(() => core.structure), { accelerators: count }),
    facts: {
      ...core.facts,
      Accelerators: `${count}, each as above, served in turn; results keep their order`,
    },
  };
}
