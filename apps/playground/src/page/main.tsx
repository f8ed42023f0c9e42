import { render, type JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Listing, Report, Selection } from "../messages.js";
import { Form } from "./form.js";
import { jobRunner } from "./jobs.js";
import { fromHash, toHash } from "./link.js";
import { Results } from "./results.js";

const run = jobRunner();

function App({ listings }: { listings: readonly Listing[] }): JSX.Element {
  const [state, setState] = useState(() => fromHash(location.hash, listings));
  const [files, setFiles] = useState<readonly File[]>([]);
  const [shown, setShown] = useState<{ report: Report; selection: Selection }>();
  const [settled, setSettled] = useState<{ state: unknown; files: unknown; error?: string }>();
  const [dropping, setDropping] = useState(false);
  const busy = settled?.state !== state || settled.files !== files;
  const error = busy ? undefined : settled.error;

  useEffect(() => {
    history.replaceState(null, "", toHash(state));
    run("report", state, files.length ? files : state.signal).then(
      (report) => {
        setShown({ report, selection: state });
        setSettled({ state, files });
      },
      ({ message }: Error) => setSettled({ state, files, error: message }),
    );
  }, [state, files]);

  return (
    <div
      class={dropping ? "dropping" : ""}
      onDragOver={(event) => {
        event.preventDefault();
        setDropping(true);
      }}
      onDragLeave={() => setDropping(false)}
      onDrop={(event) => {
        event.preventDefault();
        setDropping(false);
        setFiles([...(event.dataTransfer?.files ?? [])]);
      }}
    >
      <header>
        <h1>fftsmith playground</h1>
        <p class="quiet">
          Compose an FFT or a CORDIC, run its bit-exact model and take the Verilog.
        </p>
      </header>
      <div class="layout">
        <Form
          listings={listings}
          state={state}
          derived={shown?.selection.design === state.design ? shown.report.derived : {}}
          fileName={files[0]?.name}
          onChange={setState}
          onFiles={setFiles}
        />
        <main aria-busy={busy} class={error ? "stale" : ""}>
          {error && <p role="alert">{error}</p>}
          {shown ? <Results {...shown} /> : busy && <p>Building…</p>}
        </main>
      </div>
    </div>
  );
}

// A pasted link changes only the hash, which by itself loads nothing.
addEventListener("hashchange", () => location.reload());
void run("list").then((listings) => render(<App listings={listings} />, document.body));
