/** What is needed of Node's `path.posix` or `path.win32`. */
export interface PathStyle {
  readonly sep: string;
  normalize(path: string): string;
}

/** A relative path stays relative, so that a service can find it in its own checkout. */
export function uriOf(path: string, paths: PathStyle): string {
  // A JSON program may name a source on Windows, wherever it is checked.
  const isWindows = paths.sep === "\\" || /^([A-Za-z]:|\\)\\/.test(path);
  const normal = paths.normalize(path.toWellFormed());
  const slashed = isWindows
    ? normal.replaceAll("\\", "/").replace(/^\/\/[?.]\/(UNC\/)?/, (_, unc) => (unc ? "//" : ""))
    : normal;
  const encoded = slashed.split("/").map(encodeURIComponent).join("/");
  if (isWindows && /^[A-Za-z]:\//.test(slashed)) return `file:///${encoded.replace("%3A", ":")}`;
  if (encoded.startsWith("//")) return `file:${encoded}`;
  return encoded.startsWith("/") ? `file://${encoded}` : encoded;
}
