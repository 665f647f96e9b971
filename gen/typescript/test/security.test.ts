import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { calculateJwkThumbprint, createRemoteJWKSet, decodeProtectedHeader, jwtVerify } from "jose";
import { Taskwell } from "../src/index.js";
import { launch } from "./server.js";
import { collect, signUp } from "./wire.js";

test("jose checks access tokens through a rotation, and a client outlasts a revocation", async (t) => {
  const issuer = "https://tasks.example.com";
  const server = await launch({ JWT_ALGORITHM: "ES256", JWT_AUDIENCE: "reports", PUBLIC_URL: issuer });
  t.after(() => server.stop());
  const { taskwell, login } = await signUp(server.url);
  const anonymous = new Taskwell(server.url);
  const newToken = async () => (await anonymous.post("/api/v1/auth/login", { body: login })).tokens?.accessToken ?? "";
  const expected = { issuer, audience: "reports", algorithms: ["ES256"] };
  // This service never fetches the set a second time.
  const service = () => createRemoteJWKSet(new URL("/.well-known/jwks.json", server.url), { cooldownDuration: 1e9 });
  const keys = service();

  const first = await newToken();
  const { payload } = await jwtVerify(first, keys, expected);
  assert.equal(payload.sub, String((await taskwell.get("/api/v1/users/me")).id));
  await assert.rejects(jwtVerify(first, keys, { ...expected, audience: "taskwell" }), { claim: "aud" });
  for (const key of (await anonymous.get("/.well-known/jwks.json")).keys) {
    assert.equal(await calculateJwkThumbprint(key), key.kid);
  }

  const rotate = async (...flags: string[]) => {
    const printed = await server.command("keys", "rotate", ...flags);
    for (;;) {
      const token = await newToken();
      if (printed.includes(decodeProtectedHeader(token).kid ?? "no kid")) return token;
      await sleep(250);
    }
  };
  const second = await rotate();
  await jwtVerify(second, keys, expected);
  await jwtVerify(first, service(), expected);

  const third = await rotate("--revoke");
  await jwtVerify(third, service(), expected);
  await assert.rejects(jwtVerify(second, service(), expected), { code: "ERR_JWKS_NO_MATCHING_KEY" });

  const events = taskwell.items("/api/v1/users/me/security-events", { query: { type: ["account.created"] } });
  assert.deepEqual(
    (await collect(events)).map(({ actor, ip }) => [actor, ip]),
    [["user", "127.0.0.1"]],
  );
});
