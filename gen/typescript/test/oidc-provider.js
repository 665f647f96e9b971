// A real OpenID Connect provider on loopback, for the browser test. It prints its issuer, and takes any login.
// Usage: node oidc-provider.js CLIENT_ID CLIENT_SECRET CALLBACK_URL
import { once } from "node:events";
import { createServer } from "node:http";
import process from "node:process";
import Provider from "oidc-provider";

const [client_id, client_secret, callback] = process.argv.slice(2);
const server = createServer().listen(0, "127.0.0.1");
await once(server, "listening");
// By this name it is another site than Taskwell, as a provider is.
const issuer = `http://localhost:${server.address().port}`;

const provider = new Provider(issuer, {
  clients: [{ client_id, client_secret, redirect_uris: [callback] }],
  pkce: { required: () => true },
  // It gives these in userinfo only, and not in the ID token.
  claims: { email: ["email", "email_verified"], profile: ["name"] },
  findAccount: (_, sub) => ({
    accountId: sub,
    claims: () => ({ sub, name: sub, email: `${sub}@example.com`, email_verified: true }),
  }),
});
// Its login pages would fetch a font from the internet.
provider.use(async (context, next) => {
  await next();
  if (typeof context.body === "string") context.body = context.body.replace(/@import url\(.*?\);/g, "");
});
server.on("request", provider.callback());
process.stdout.write(`issuer ${issuer}\n`);
// So it cannot outlive the test.
process.stdin.on("end", () => process.exit()).resume();
