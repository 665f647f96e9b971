// Runs the real binary for a test file.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, open, readFile, rm } from "node:fs/promises";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";

const passedOn = ["DATABASE_URL", "REDIS_URL", "JWT_ACCESS_SECRET", "JWT_REFRESH_SECRET"];
const limits = ["ANONYMOUS", "USER", "PREMIUM", "ADMIN", "AUTH", "MAIL", "LOGIN_FAILURES"];

async function freePort(): Promise<number> {
  const listener = createServer().listen(0, "127.0.0.1");
  await once(listener, "listening");
  const { port } = listener.address() as AddressInfo;
  await once(listener.close(), "close");
  return port;
}

/** Starts a server without rate limits, stops it after the file's tests, and returns its address. */
export async function serve(settings: Record<string, string> = {}): Promise<string> {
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
  const logPath = join(folder, "output");
  const log = await open(logPath, "w");
  const server = spawn(resolve(binary), ["serve"], { cwd: folder, env, stdio: ["ignore", log.fd, log.fd] });
  await once(server, "spawn");
  await log.close();
  const exited = once(server, "exit");

  // The hook runs only once nothing keeps the process alive.
  server.unref();
  process.on("exit", () => server.kill("SIGKILL"));
  after(async () => {
    server.ref();
    server.kill("SIGKILL");
    await exited;
    await rm(folder, { recursive: true });
  });

  const url = `http://127.0.0.1:${port}`;
  const deadline = Date.now() + 60_000;
  while (!(await fetch(`${url}/health`).catch(() => undefined))) {
    if (server.exitCode !== null || Date.now() > deadline) {
      assert.fail(`The server did not start:\n${await readFile(logPath, "utf8")}`);
    }
    await sleep(20);
  }
  return url;
}
