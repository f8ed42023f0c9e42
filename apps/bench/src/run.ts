import { readdirSync } from "node:fs";
import { join } from "node:path";
import { UsageError } from "@fftsmith/core";
import { readStored, storeResult } from "./store.js";
import type { Suite } from "./suite.js";

/** Every file directly in `suites/`, by name. Code that suites share goes in a folder below. */
export async function loadSuites(root: string): Promise<Map<string, Suite>> {
  const files = readdirSync(join(root, "apps/bench/src/suites")).filter((file) =>
    file.endsWith(".ts"),
  );
  const suites = new Map<string, Suite>();
  for (const name of files.map((file) => file.slice(0, -".ts".length)).sort()) {
    const { default: suite } = await import(`./suites/${name}.ts`);
    if (!suite?.measurements)
      throw new UsageError(`suites/${name}.ts must export a suite as its default`);
    suites.set(name, suite);
  }
  return suites;
}

export interface Task {
  /** "suite/measurement". */
  readonly id: string;
  readonly suite: string;
  readonly stored: boolean;
  /** Measures, and stores the result at once so that an interrupted run loses nothing. */
  run(): Promise<void>;
}

/** The measurements whose id contains any of `filters`; all of them if there is no filter. */
export function selectTasks(
  root: string,
  suites: ReadonlyMap<string, Suite>,
  filters: readonly string[],
): Task[] {
  const tasks = [...suites].flatMap(([suite, { measurements }]) => {
    const [names, stored] = [Object.keys(measurements), readStored(root, suite)];
    return names.map((name) => ({
      id: `${suite}/${name}`,
      suite,
      stored: name in stored,
      run: async () => storeResult(root, suite, names, name, await measurements[name]()),
    }));
  });
  // "sdf/" means that suite alone, not every suite whose name ends so.
  const matches = ({ id }: Task, filter: string): boolean =>
    suites.has(filter.split("/")[0]) && filter.includes("/")
      ? id.startsWith(filter)
      : id.toLowerCase().includes(filter.toLowerCase());
  const useless = filters.find((filter) => !tasks.some((task) => matches(task, filter)));
  if (useless !== undefined) {
    throw new UsageError(
      `no measurement matches "${useless}"; the suites are ${[...suites.keys()].join(", ")}`,
    );
  }
  return tasks.filter(
    (task) => filters.length === 0 || filters.some((filter) => matches(task, filter)),
  );
}
