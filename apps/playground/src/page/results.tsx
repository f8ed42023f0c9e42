import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import type { Report, Selection } from "../messages.js";
import { Chart } from "./chart.js";
import { Pipeline } from "./pipeline.js";
import { Takeaway } from "./takeaway.js";

/** A browser takes seconds to lay out a table of megabytes. */
const MOST_SHOWN = 200_000;

function Section({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  return (
    <section aria-label={title}>
      <h2>{title}</h2>
      {children}
    </section>
  );
}

function Terms({
  style,
  terms,
}: {
  style: "figures" | "facts";
  terms: Readonly<Record<string, string>>;
}): JSX.Element {
  return (
    <dl class={style}>
      {Object.entries(terms).map(([term, value]) => {
        const pair = (
          <>
            <dt>{term}</dt>
            <dd>{value}</dd>
          </>
        );
        return style === "figures" ? <div key={term}>{pair}</div> : pair;
      })}
    </dl>
  );
}

function Verilog({ files }: { files: Report["verilog"] }): JSX.Element {
  const names = Object.keys(files).reverse();
  const [chosen, choose] = useState("");
  const name = names.includes(chosen) ? chosen : names[0];
  const rest = files[name].length > MOST_SHOWN ? "\n… the zip has the rest." : "";
  return (
    <>
      <select
        aria-label="Verilog file"
        value={name}
        onChange={(event) => choose(event.currentTarget.value)}
      >
        {names.map((file) => (
          <option key={file}>{file}</option>
        ))}
      </select>
      <pre class="verilog" tabIndex={0} aria-label={name}>
        {files[name].slice(0, MOST_SHOWN) + rest}
      </pre>
    </>
  );
}

/** Everything about one built design. */
export function Results({
  report,
  selection,
}: {
  report: Report;
  selection: Selection;
}): JSX.Element {
  return (
    <>
      <Section title="Figures">
        <p>{report.summary}</p>
        <Terms style="figures" terms={report.figures} />
      </Section>
      <Section title="Cost">
        <Terms style="figures" terms={report.cost} />
      </Section>
      {report.outline && (
        <Section title="Pipeline">
          <Pipeline outline={report.outline} inputWidth={report.inputWidth} />
        </Section>
      )}
      <Section title="Signal">
        {report.notes.map((note) => (
          <p class="quiet" key={note}>
            {note}
          </p>
        ))}
        {report.plots.map((plot) => (
          <Chart key={plot.title} plot={plot} />
        ))}
      </Section>
      <Section title="Take it with you">
        <Takeaway report={report} selection={selection} />
      </Section>
      <Section title="Datasheet">
        <Terms style="facts" terms={report.facts} />
      </Section>
      <Section title="Verilog">
        <Verilog files={report.verilog} />
      </Section>
    </>
  );
}
