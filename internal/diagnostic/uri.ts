/** Turns the name of a source into a path or a URI that other programs find. */

const URL_START = /^[a-z][a-z\d+.-]+:\/|^untitled:/i;
/** A drive has one letter, and a scheme more. */
const SCHEME = /^[a-z][a-z\d+.-]+:/i;
const DRIVE = /^[a-z]:\//i;
/** What `..` cannot climb out of: a drive, a share, or the root. */
const ROOT = /^(?:[a-z]:\/|\/\/[^/]+\/[^/]+\/|\/+)?/i;

/** With slashes, and with `.` and `..` resolved. A URL stays as it is. */
export function pathOf(source: string): string {
  if (URL_START.test(source)) return source;
  // Windows starts a long path with `\\?\`.
  const path = source.replaceAll("\\", "/").replace(
    /^\/\/[?.]\/(?:UNC(\/)|(?=[a-z]:))/i,
    "$1$1",
  );
  const [root] = ROOT.exec(path)!;
  const names: string[] = [];
  for (const name of path.slice(root.length).split("/")) {
    if (name === "" || name === ".") continue;
    if (name !== "..") names.push(name);
    else if (names.length > 0 && names.at(-1) !== "..") names.pop();
    else if (root === "") names.push(name);
  }
  return root + names.join("/") || (source && ".");
}

/** A URL stays one, an absolute path becomes a `file:` URL, and any other name is relative. */
export function uriOf(source: string): string {
  const name = source.toWellFormed();
  if (URL_START.test(name) && URL.canParse(name)) return escapeUrl(name);
  const path = pathOf(name);
  const encoded = path.split("/").map(encodeURIComponent).join("/");
  if (DRIVE.test(path)) return `file:///${encoded.replace("%3A", ":")}`;
  if (path.startsWith("//")) return `file:${encoded}`;
  return path.startsWith("/") ? `file://${encoded}` : encoded;
}

/** Like `uriOf`, but an editor's documents have schemes of any kind. */
export function documentUriOf(source: string): string {
  const name = source.toWellFormed();
  return SCHEME.test(name) && URL.canParse(name)
    ? escapeUrl(name)
    : uriOf(name);
}

/** A URL may keep characters that a URI must not, outside its host. */
function escapeUrl(url: string): string {
  const { href, origin, hash } = new URL(url);
  const start = href.startsWith(origin) ? origin.length : 0;
  const escape = (text: string) =>
    text.replace(
      /[^\w.~!$&'()*+,;=:@/?%-]|%(?![\da-f]{2})/gi,
      encodeURIComponent,
    );
  return href.slice(0, start) +
    escape(href.slice(start, href.length - hash.length)) +
    (hash && `#${escape(hash.slice(1))}`);
}
