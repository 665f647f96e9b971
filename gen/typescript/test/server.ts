// Runs the real binary for a test file.
import assert from "node:assert/strict";
import { execFile, spawn } from "node:child_process";
import { randomInt } from "node:crypto";
import { once } from "node:events";
import { mkdtemp, open, readFile, rm } from "node:fs/promises";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";

const passedOn = ["DATABASE_URL", "REDIS_URL", "JWT_ACCESS_SECRET", "JWT_REFRESH_SECRET"];
const limits = ["ANONYMOUS", "USER", "PREMIUM", "ADMIN", "AUTH", "MAIL", "LOGIN_FAILURES"];

/** Below those that the system hands out, as it could to another process while the server starts or restarts. */
async function freePort(): Promise<number> {
  const port = randomInt(20_000, 32_000);
  const listener = createServer().listen(port, "127.0.0.1");
  try {
    await once(listener, "listening");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EADDRINUSE") return freePort();
    throw error;
  }
  await once(listener.close(), "close");
  return port;
}

/** Starts a server without rate limits. */
export async function launch(settings: Record<string, string> = {}) {
  const binary = process.env.TASKWELL_BIN;
  assert.ok(binary, "Run `make build` and set TASKWELL_BIN to the path of bin/taskwell.");
  const folder = await mkdtemp(join(tmpdir(), "taskwell-"));
  const port = await freePort();
  const env = {
    ...Object.fromEntries(passedOn.map((name) => [name, process.env[name]])),
    ...Object.fromEntries(limits.map((name) => [`RATE_LIMIT_${name}`, "off"])),
    ...{ PORT: String(port), DATA_DIR: folder, BCRYPT_COST: "4" },
    ...settings,
  };
  const url = `http://127.0.0.1:${port}`;
  const start = () => run(resolve(binary), folder, env, url);
  let kill = await start();
  return {
    url,
    /** Runs an operator's command with its settings, and returns what that printed. */
    async command(...args: string[]) {
      return (await promisify(execFile)(resolve(binary), args, { cwd: folder, env })).stdout;
    },
    /** Kills it, lets `meanwhile` at its data, and starts it again. */
    async restart(meanwhile?: (folder: string) => Promise<void>) {
      await kill();
      await meanwhile?.(folder);
      kill = await start();
    },
    async stop() {
      await kill();
      await rm(folder, { recursive: true });
    },
  };
}

/** Launches a server, stops it after the file's tests, and returns its address. */
export async function serve(settings: Record<string, string> = {}): Promise<string> {
  const server = await launch(settings);
  after(() => server.stop());
  return server.url;
}

/** Waits until the server answers, and returns what kills it. */
async function run(binary: string, folder: string, env: NodeJS.ProcessEnv, url: string): Promise<() => Promise<void>> {
  const logPath = join(folder, "output");
  const log = await open(logPath, "w");
  const server = spawn(binary, ["serve"], { cwd: folder, env, stdio: ["ignore", log.fd, log.fd] });
  await once(server, "spawn");
  await log.close();
  const exited = once(server, "exit");

  // An `after` hook runs only once nothing keeps the process alive.
  server.unref();
  process.on("exit", () => server.kill("SIGKILL"));

  const deadline = Date.now() + 60_000;
  while (!(await fetch(`${url}/health`).catch(() => undefined))) {
    if (server.exitCode !== null || Date.now() > deadline) {
      assert.fail(`The server did not start:\n${await readFile(logPath, "utf8")}`);
    }
    await sleep(20);
  }
  return async () => {
    server.ref();
    server.kill("SIGKILL");
    await exited;
  };
}
