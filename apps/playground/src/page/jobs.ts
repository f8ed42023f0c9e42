import type { Jobs } from "../messages.js";

/** The bundled worker, which the build writes in. */
declare const WORKER_SOURCE: string;

type Call = <Name extends keyof Jobs>(
  job: Name,
  ...args: Parameters<Jobs[Name]>
) => Promise<Awaited<ReturnType<Jobs[Name]>>>;

const address = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

/** Runs one job at a time in a worker. A new job stops the one before, which then never answers. */
export function jobRunner(): Call {
  let worker: Worker | undefined;
  let busy = false;
  return (job, ...args) =>
    new Promise((resolve, reject) => {
      if (busy) worker?.terminate();
      if (busy || !worker) worker = new Worker(address);
      busy = true;
      worker.onerror = (event) => reject(new Error(event.message));
      worker.onmessage = ({ data }) => {
        busy = false;
        if ("error" in data) reject(new Error(data.error));
        else resolve(data.result);
      };
      worker.postMessage({ job, args });
    });
}
