import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { announce } from "../lib/run.mjs";

/** The last version that runs on Node 20. */
const VERDACCIO = "verdaccio@6.8.0";

/** Anyone may publish, and with no uplink it never calls another registry. */
const CONFIG = `storage: ./storage
web: { enable: false }
auth: { htpasswd: { file: ./htpasswd } }
packages: { "@fftsmith/*": { access: $all, publish: $all } }
log: { type: stdout, level: error }
`;

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/**
 * Starts an empty registry on loopback, which lives until this process ends.
 * @param {string} folder
 * @returns {Promise<{ url: string, npmrc: string }>} `npmrc` sends our scope alone to it
 */
export async function startRegistry(folder) {
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), "{}\n");
  writeFileSync(join(folder, "config.yaml"), CONFIG);
  announce("npm", ["install", "--ignore-scripts", "--no-audit", "--no-fund", VERDACCIO], {
    cwd: folder,
  });

  const address = `127.0.0.1:${await freePort()}`;
  const args = [
    "node_modules/verdaccio/bin/verdaccio",
    "--config",
    "config.yaml",
    "--listen",
    address,
  ];
  const server = spawn(process.execPath, args, { cwd: folder, stdio: "inherit" });
  server.unref();
  process.on("exit", () => server.kill());

  const url = `http://${address}/`;
  for (let tries = 0; tries < 120 && server.exitCode === null; tries++) {
    const answer = await fetch(`${url}-/ping`).catch(() => undefined);
    if (answer?.ok)
      return { url, npmrc: `@fftsmith:registry=${url}\n//${address}/:_authToken=none\n` };
    await pause(500);
  }
  throw new Error(`Verdaccio did not start at ${url}`);
}
