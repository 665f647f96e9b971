/** Keeps the files that this page has loaded, for sw.js. So there is no list of them to maintain. */
export async function keepForOffline() {
  if (!("serviceWorker" in navigator)) return; // plain HTTP, other than localhost
  const loaded = performance.getEntriesByType("resource").map(({ name }) => name);
  const files = new Set(["./", "icon.svg", ...loaded.filter((url) => /\.(js|css)$/.test(url))]);
  try {
    await navigator.serviceWorker.register("sw.js");
    await (await caches.open("app")).addAll([...files]);
  } catch (error) {
    // It is all or nothing, so the files kept earlier still fit each other.
    if (navigator.onLine) console.warn("The app was not saved for offline use.", error);
  }
}
