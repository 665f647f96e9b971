import assert from "node:assert/strict";
import { createHmac } from "node:crypto";
import { test } from "node:test";
import { canUsePasskeys, Taskwell, TaskwellError } from "../src/index.js";
import { serve } from "./server.js";
import { getMe, signUp } from "./wire.js";

const url = await serve();

/** RFC 6238, apart from the server's library. */
function presentCode(secret: string): string {
  const bits = secret.replace(/./g, (c) => "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567".indexOf(c).toString(2).padStart(5, "0"));
  const key = Buffer.from(bits.match(/.{8}/g)?.map((byte) => parseInt(byte, 2)) ?? []);
  const step = Buffer.alloc(8);
  step.writeUInt32BE(Math.floor(Date.now() / 30_000), 4);
  const mac = createHmac("sha1", key).update(step).digest();
  return String((mac.readUInt32BE(mac.readUInt8(19) & 15) & 0x7fffffff) % 1e6).padStart(6, "0");
}

test("a login goes on with its challenge, and a code is not sent again after a wait", async () => {
  const { taskwell, login } = await signUp(url);
  const { secret } = await taskwell.post("/api/v1/users/me/totp", { body: { currentPassword: login.password } });
  const { recoveryCodes } = await taskwell.post("/api/v1/users/me/totp/confirm", {
    body: { code: presentCode(secret) },
  });

  const laptop = new Taskwell(url);
  const answer = async (code = "") => {
    const refusal: unknown = await laptop.login(login).catch((error: unknown) => error);
    assert.ok(refusal instanceof TaskwellError && refusal.challenge);
    return laptop.loginWithSecondFactor({ challenge: refusal.challenge, code });
  };
  for (let n = 0; n < 10; n++) await assert.rejects(answer("wrong"), { code: "INVALID_CODE" });
  await assert.rejects(answer("wrong"), { code: "TOO_MANY_WRONG_CODES" });
  await answer(recoveryCodes[0]);
  assert.equal((await getMe(laptop)).email, login.email);
});

test("passkeys need a browser", async () => {
  assert.equal(canUsePasskeys(), false);
  await assert.rejects(new Taskwell(url).loginWithPasskey(), { code: "PASSKEY_UNAVAILABLE" });
});
