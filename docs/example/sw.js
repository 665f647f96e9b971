// Lets the app load without a network, from the files that lib/offline.js keeps. The data is the replica's job.
const patienceMs = 3000;
/** Whether the page came from the server. If not, its scripts need not wait for it again. */
let reachable = true;

/** @param {Request} request */
async function answer(request) {
  const isPage = request.mode === "navigate";
  const kept = await caches.match(isPage ? "./" : request, { ignoreVary: true });
  if (!kept) return fetch(request);
  if (!isPage && !reachable) return kept;

  /** @type {Promise<null>} */
  const timeout = new Promise((resolve) => setTimeout(resolve, patienceMs, null));
  const fresh = await Promise.race([fetch(request).catch(() => null), timeout]);
  reachable = fresh !== null && fresh.status < 500;
  return fresh && reachable ? fresh : kept;
}

addEventListener("fetch", (event) => {
  // TypeScript cannot have the types of a page and of a worker at once.
  const fetching = /** @type {Event & { request: Request, respondWith(reply: Promise<Response>): void }} */ (event);
  const { request } = fetching;
  const isApi = new URL(request.url).pathname.startsWith(new URL("api/", location.href).pathname);
  if (request.method === "GET" && !isApi) fetching.respondWith(answer(request));
});
