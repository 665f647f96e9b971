import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { test } from "node:test";
import { beginSignOn, finishSignOn } from "../src/index.js";

// The whole flow runs in server/pages, in Chromium.
const provider = { startUrl: "http://127.0.0.1/api/v1/auth/oidc/corp/start" };

test("a sign-on sends the hash of a new verifier, and never the verifier", async () => {
  const options = { redirect: "myapp://in?tab=1&x=2", prompt: "login" } as const;
  const { url, codeVerifier = "" } = await beginSignOn(provider, options);
  const codeChallenge = createHash("sha256").update(codeVerifier).digest("base64url");
  assert.match(codeVerifier, /^[\w-]{43}$/);
  assert.deepEqual(Object.fromEntries(new URL(url).searchParams), { ...options, codeChallenge });
  assert.notEqual((await beginSignOn(provider, options)).codeVerifier, codeVerifier);
});

test("the address that comes back gives a grant or an error", () => {
  const signOn = { url: provider.startUrl, codeVerifier: "kept" };
  assert.deepEqual(finishSignOn(signOn, "myapp://in?code=ABC#/today"), { code: "ABC", codeVerifier: "kept" });
  assert.deepEqual(finishSignOn({ url: provider.startUrl }, "myapp://in?code=ABC"), { code: "ABC" });
  assert.throws(() => finishSignOn(signOn, "myapp://in?error=ACCESS_DENIED"), { code: "ACCESS_DENIED" });
  assert.throws(() => finishSignOn(signOn, "myapp://in"), { code: "PROVIDER_FAILED" });
});
