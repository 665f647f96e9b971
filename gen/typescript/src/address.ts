/** Where the page or worker is, in a browser. */
export function pageLocation(): Pick<Location, "href" | "origin"> | undefined {
  return (globalThis as { location?: Location }).location;
}

/** The server's address, absolute and without a closing slash. */
export function baseUrlOf(serverUrl: string | URL): string {
  const given = String(serverUrl);
  const page = pageLocation();
  // Only what is plainly a path: "localhost:3000" or an unset variable is a mistake.
  const absolute = page && /^(\/|\.\.?(\/|$))/.test(given) ? new URL(given, page.href).href : given;
  const baseUrl = absolute.replace(/\/+$/, "");
  if (!/^https?:\/\/[^/?#\s]+[^?#\s]*$/i.test(baseUrl)) {
    throw new TypeError(`The server's address must be like https://tasks.example.com, or / in a page, not "${given}".`);
  }
  return baseUrl;
}
