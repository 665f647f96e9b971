import assert from "node:assert/strict";
import { test } from "node:test";
import { Taskwell } from "../src/index.js";
import { getMe } from "./wire.js";

test("in a page, an address may be a path, and no reply from another origin hints at CORS", async () => {
  assert.throws(() => new Taskwell("/"), /address must be like/);
  Object.assign(globalThis, { location: new URL("https://app.example.com/todo/today?tab=1") });
  const tried = async (address: string) => {
    let asked: unknown;
    const fetch = (url: unknown) => Promise.reject(new TypeError(String((asked = url))));
    const { message } = (await getMe(new Taskwell(address, { fetch, maxAttempts: 1 })).catch(
      (error: unknown) => error,
    )) as Error;
    return [asked, message.includes("CORS_ORIGINS includes https://app.example.com")];
  };
  assert.deepEqual(await tried("/"), ["https://app.example.com/api/v1/users/me", false]);
  assert.deepEqual(await tried("/taskwell/"), ["https://app.example.com/taskwell/api/v1/users/me", false]);
  assert.deepEqual(await tried("."), ["https://app.example.com/todo/api/v1/users/me", false]);
  assert.deepEqual(await tried("https://api.example.com"), ["https://api.example.com/api/v1/users/me", true]);
  for (const mistake of ["", "undefined", "localhost:3000"]) assert.throws(() => new Taskwell(mistake), /must be like/);
});
