import { UsageError, type Block, type Port, type StreamVectors } from "@fftsmith/core";
import { errorIf, fits, joinFields, statements, unknown, type Driver } from "./frame.js";

const [IN, OUT, CONFIG] = ["s_axis_data_t", "m_axis_data_t", "s_axis_config_t"];
const REQUIRED = [
  "aclk",
  "aresetn",
  ...[IN, OUT].flatMap((stream) => ["valid", "ready", "data"].map((signal) => stream + signal)),
];
const DRIVEN = [...REQUIRED, `${IN}last`, `${CONFIG}valid`, `${CONFIG}data`];

export function eventPorts(block: Block): Port[] {
  return block.ports.filter(
    (port) => port.direction === "output" && port.name.startsWith("event_"),
  );
}

function checked(what: string, value: bigint, width: number): bigint {
  if (fits(value, width)) return value;
  throw new UsageError(`${what} must fit ${width} bits, got ${value}`);
}

/** Input beats and config words in the order in which they are sent. */
function stimulusWords(vectors: StreamVectors, dataWidth: number, configWidth: number): bigint[] {
  const width = Math.max(dataWidth, configWidth);
  const word = (config: boolean, last: boolean, data: bigint): bigint =>
    joinFields([
      [config, 1],
      [last, 1],
      [data, width],
    ]);
  const config = (vectors.config ?? []).toSorted((a, b) => a.beforeBeat - b.beforeBeat);
  if (config.length && !configWidth) {
    throw new UsageError("the vectors have config words, but the block has no s_axis_config port");
  }
  const words: bigint[] = [];
  let next = 0;
  const sendConfig = (beat: number): void => {
    for (; next < config.length && config[next].beforeBeat <= beat; next++) {
      words.push(word(true, false, checked("a config word", config[next].data, configWidth)));
    }
  };
  vectors.input.forEach(({ data, last }, beat) => {
    sendConfig(beat);
    words.push(word(false, last, checked(`input[${beat}].data`, data, dataWidth)));
  });
  sendConfig(Infinity);
  return words;
}

/** Drives a block through its AXI4-Stream ports, and holds it to that protocol's rules. */
export function axisDriver(block: Block, vectors: StreamVectors, idleBit: string): Driver {
  const widthOf = (name: string): number =>
    block.ports.find((port) => port.name === name)?.width ?? 0;
  const missing = REQUIRED.find((name) => !widthOf(name));
  if (missing) throw new UsageError(`axis vectors need a port ${missing}; ${block.name} has none`);

  const [dataWidth, configWidth] = [widthOf(`${IN}data`), widthOf(`${CONFIG}data`)];
  const inWidth = Math.max(dataWidth, configWidth);
  const [outWidth, userWidth] = [widthOf(`${OUT}data`), widthOf(`${OUT}user`) || 1];
  const beatWidth = userWidth + 1 + outWidth;
  const expected = vectors.expected.map(({ data, last, user }, beat) =>
    joinFields([
      [user !== undefined, 1],
      [checked(`expected[${beat}].user`, user ?? 0n, userWidth), userWidth],
      [last, 1],
      [checked(`expected[${beat}].data`, data, outWidth), outWidth],
    ]),
  );

  // Stand-ins let one text serve blocks with and without the optional ports.
  const standIns = [
    !widthOf(`${IN}last`) && `reg ${IN}last;`,
    !widthOf(`${OUT}last`) && `wire ${OUT}last = 1'b0;`,
    !widthOf(`${OUT}user`) && `wire ${OUT}user = 1'b0;`,
    !configWidth && `reg ${CONFIG}valid, ${CONFIG}data;\nwire ${CONFIG}ready = 1'b0;`,
  ];
  const tiedOff = block.ports
    .filter((port) => port.direction === "input" && !DRIVEN.includes(port.name))
    .map((port) => `${port.name} = 0;`);
  const events = eventPorts(block).map((port) => port.name);
  const beat = `{${OUT}user, ${OUT}last, ${OUT}data}`;
  const everyClock = [
    ...[`${IN}ready`, `${OUT}valid`, configWidth > 0 && `${CONFIG}ready`, ...events].map(
      (signal) => signal && errorIf(unknown(signal), `${signal} is X`),
    ),
    errorIf(
      `${OUT}valid && ${unknown(beat)}`,
      "output beat %0d is valid but has X bits",
      "tb_taken",
    ),
    errorIf(
      `tb_stalled && (!${OUT}valid || ${beat} !== tb_stalled_beat)`,
      "output beat %0d changed before it was taken",
      "tb_taken",
    ),
    ...events.map(
      (name) => `if (TB_TRACE && ${name} != 0) $display("@event %0d ${name}", tb_cycle);`,
    ),
  ];
  const compare = (field: string, when = ""): string =>
    errorIf(
      `${when}${OUT}${field} !== tb_${field}`,
      `t${field} of output beat %0d is %h, expected %h`,
      "tb_taken",
      OUT + field,
      `tb_${field}`,
    );
  const comparisons = [
    compare("data"),
    widthOf(`${OUT}last`) > 0 && compare("last"),
    compare("user", "tb_has_user && "),
  ];
  const stuck = errorIf(
    "tb_quiet == tb_timeout",
    "timeout, with %0d of %0d words sent and %0d of %0d beats received",
    ...["tb_sent", "TB_STIMULUS_WORDS", "tb_taken", "TB_EXPECTED_WORDS"],
  );

  const body = `  ${statements(1, ...standIns, "integer tb_sent = 0, tb_taken = 0;")}
  integer tb_quiet = 0;  // clocks since the last transfer, gaps and stalls apart
  reg tb_offering = 1'b0, tb_stalled = 1'b0;
  reg [${beatWidth - 1}:0] tb_stalled_beat;
  reg tb_is_config, tb_in_last, tb_has_user, tb_last;
  reg [${inWidth - 1}:0] tb_in_data;
  reg [${userWidth - 1}:0] tb_user;
  reg [${outWidth - 1}:0] tb_data;

  initial begin
    ${statements(2, `{aresetn, ${IN}valid, ${CONFIG}valid, ${OUT}ready} = 4'b0000;`, ...tiedOff)}
  end

  always @(posedge tb_clk) begin
    if (aresetn) begin
      ${statements(3, ...everyClock)}
      if (TB_TRACE && ${IN}valid && !${IN}ready && ${OUT}ready) $display("@refused");
      if (tb_offering || tb_sent == TB_STIMULUS_WORDS) begin
        if (${OUT}ready || (tb_wait_valid != 0 && ${OUT}valid !== 1'b1)) tb_quiet = tb_quiet + 1;
      end

      if ((${IN}valid && ${IN}ready) || (${CONFIG}valid && ${CONFIG}ready)) begin
        if (TB_TRACE && ${IN}valid) $display("@in %0d", tb_cycle);
        tb_offering = 1'b0;
        tb_sent = tb_sent + 1;
        tb_quiet = 0;
      end

      if (${OUT}valid && ${OUT}ready) begin
        if (TB_TRACE) $display("@out %0d %h %h %h", tb_cycle, ${OUT}data, ${OUT}last, ${OUT}user);
        if (tb_compare != 0 && tb_taken < TB_EXPECTED_WORDS) begin
          {tb_has_user, tb_user, tb_last, tb_data} = tb_expected(tb_taken);
          ${statements(5, ...comparisons)}
        end
        ${statements(4, errorIf("tb_compare != 0 && tb_taken >= TB_EXPECTED_WORDS", "output beat %0d was not expected", "tb_taken"))}
        tb_taken = tb_taken + 1;
        tb_quiet = 0;
      end
      tb_stalled = ${OUT}valid === 1'b1 && !${OUT}ready;
      tb_stalled_beat = ${beat};

      if (tb_sent == TB_STIMULUS_WORDS && (tb_compare == 0 || tb_taken >= TB_EXPECTED_WORDS)) begin
        if (tb_quiet >= tb_drain && tb_reset_at == 0 && !tb_stalled) tb_finish;
      end else begin
        ${statements(4, stuck)}
        if (tb_quiet == tb_timeout) tb_finish;
      end
    end

    tb_advance;
    aresetn <= tb_reset_left == 0;
    if (tb_reset_left > 0) {tb_sent, tb_taken, tb_quiet, tb_offering, tb_stalled} = 0;
    ${OUT}ready <= tb_reset_left == 0 && !tb_stall && (tb_wait_valid == 0 || tb_stalled);

    // A word is offered from the second clock after reset on, and stays until it is taken.
    if (!tb_offering) begin
      tb_offering = tb_cycle > 0 && tb_sent < TB_STIMULUS_WORDS && !tb_gap;
      if (tb_offering) {tb_is_config, tb_in_last, tb_in_data} = tb_stimulus(tb_sent);
      {${IN}valid, ${CONFIG}valid} <= 2'b00;
      {${IN}last, ${IN}data, ${CONFIG}data} <= {${1 + dataWidth + (configWidth || 1)}{${idleBit}}};
      if (tb_offering && tb_is_config) begin
        {${CONFIG}valid, ${CONFIG}data} <= {1'b1, tb_in_data[${(configWidth || 1) - 1}:0]};
      end else if (tb_offering) begin
        {${IN}valid, ${IN}last} <= {1'b1, tb_in_last};
        ${IN}data <= tb_in_data[${dataWidth - 1}:0];
      end
    end
  end`;
  const words = stimulusWords(vectors, dataWidth, configWidth);
  const tables = [
    { name: "tb_stimulus", width: inWidth + 2, words, layout: "is config, tlast, tdata" },
    {
      name: "tb_expected",
      width: beatWidth + 1,
      words: expected,
      layout: "compare tuser, tuser, tlast, tdata",
    },
  ];
  return { tables, body };
}
