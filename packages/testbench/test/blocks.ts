import { defineBlock, ModuleBuilder, operatorBlock, range, verilogModule } from "@fftsmith/core";

/** A registered negation. `update` is its always block's statement. */
export function negator(update = "if (ce) y <= -x;") {
  const text = `module fs_negate (
  input wire clk, input wire ce, input wire signed [69:0] x, output reg signed [69:0] y
);
  always @(posedge clk) ${update}
endmodule
`;
  return operatorBlock({
    name: "negator",
    summary: "y = -x",
    latencyCycles: 1,
    hardware: { module: verilogModule(text) },
    inputs: [{ name: "x", width: 70, signed: true }],
    outputs: [{ name: "y", width: 70, signed: true }],
    model: ({ x }) => ({ y: BigInt.asIntN(70, -x) }),
  });
}

const ADDER = `reg valid, last;
reg [7:0] data, offset;
reg [3:0] count, user;
wire take = s_axis_data_tvalid && s_axis_data_tready;
assign s_axis_data_tready = !valid || m_axis_data_tready;
assign s_axis_config_tready = 1'b1;
assign m_axis_data_tvalid = valid;
assign {m_axis_data_tdata, m_axis_data_tlast, m_axis_data_tuser} = {data, last, user};
assign event_last = take && s_axis_data_tlast;
always @(posedge aclk) begin
  if (s_axis_data_tready) valid <= s_axis_data_tvalid;
  if (take) {data, last, user} <= {s_axis_data_tdata + offset, s_axis_data_tlast, count};
  if (take) count <= count + 4'd1;
  if (s_axis_config_tvalid) offset <= s_axis_config_tdata;
  if (!aresetn) {valid, offset} <= 9'd0;
  if (!aresetn) count <= 4'd0;
end`;

/** A stream register that adds its config word and numbers its beats, with `from` made `to`. */
export function adder(from = "", to = "") {
  const top = new ModuleBuilder("fs_top", "adds an offset");
  const inputs = ["aclk", "aresetn", "s_axis_data_tvalid", "s_axis_data_tlast"];
  for (const name of [...inputs, "s_axis_config_tvalid", "m_axis_data_tready"]) top.input(name);
  const outputs = ["s_axis_data_tready", "s_axis_config_tready", "m_axis_data_tvalid"];
  for (const name of [...outputs, "m_axis_data_tlast", "event_last"]) top.output(name);
  top.input("s_axis_data_tdata", 8);
  top.input("s_axis_config_tdata", 8);
  top.output("m_axis_data_tdata", 8);
  top.output("m_axis_data_tuser", 4);
  if (!ADDER.includes(from)) throw new Error(`no ${from} in the adder`);
  top.line(ADDER.replace(from, to));
  const input = range(40).map((n) => ({ data: BigInt(3 * n), last: n % 10 === 9 }));
  return defineBlock({
    kind: "block",
    name: "adder",
    summary: "adds an offset",
    latencyCycles: 1,
    structure: {},
    facts: {},
    module: top.build(),
    vectors: () => ({
      protocol: "axis",
      input,
      config: [{ beforeBeat: 20, data: 100n }],
      expected: input.map(({ data, last }, n) => ({
        data: data + (n < 20 ? 0n : 100n),
        last,
        user: BigInt(n % 16),
      })),
    }),
  });
}
