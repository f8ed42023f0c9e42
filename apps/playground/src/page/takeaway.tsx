import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Report, Selection } from "../messages.js";
import { jobRunner } from "./jobs.js";

const run = jobRunner();

/** The command, the link and the zip of a design. */
export function Takeaway({
  report,
  selection,
}: {
  report: Report;
  selection: Selection;
}): JSX.Element {
  const [status, setStatus] = useState("");
  useEffect(() => setStatus(""), [report]);
  const attempt = (action: () => Promise<string>) => (): void => {
    setStatus("Working…");
    action().then(setStatus, (error: Error) => setStatus(error.message));
  };
  const copy = async (what: string, text: string): Promise<string> => {
    // Browsers offer no clipboard to a page served without HTTPS.
    if (!navigator.clipboard) return text;
    await navigator.clipboard.writeText(text);
    return `Copied the ${what}.`;
  };
  const download = async (): Promise<string> => {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(
      new Blob([await run("zip", selection)], { type: "application/zip" }),
    );
    link.download = `${report.name}.zip`;
    link.click();
    URL.revokeObjectURL(link.href);
    return `Saved ${link.download}.`;
  };
  return (
    <>
      <pre class="command">{report.command}</pre>
      <div class="actions">
        <button onClick={attempt(download)}>Download zip</button>
        <button onClick={attempt(() => copy("command", report.command))}>Copy command</button>
        <button onClick={attempt(() => copy("link", location.href))}>Copy link</button>
        <span role="status">{status}</span>
      </div>
    </>
  );
}
