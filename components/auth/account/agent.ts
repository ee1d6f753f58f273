// A browser also claims to be those that it descends from, so the first match counts.
const BROWSERS = {
  Edge: /\bEdg(A|iOS)?\//,
  Opera: /\bOPR\//,
  "Samsung Internet": /\bSamsungBrowser\//,
  Firefox: /\b(Firefox|FxiOS)\//,
  Chrome: /(Chrome|CriOS)\//,
  Safari: /\bSafari\//,
};
const SYSTEMS = {
  iOS: /iPhone|iPad/,
  Android: /Android/,
  ChromeOS: /CrOS/,
  Windows: /Windows/,
  macOS: /Macintosh/,
  Linux: /Linux/,
};

/** Enough of a `User-Agent` for someone to know their own device by, such as "Firefox, Linux". It may be empty. */
export function describeAgent(agent: string): string {
  return [BROWSERS, SYSTEMS].flatMap((names) => Object.entries(names).find(([, sign]) => sign.test(agent))?.[0] ?? [])
    .join(", ");
}
