/** Turns the name of a source into a URI reference. */

const URL_START = /^[a-z][a-z\d+.-]+:\/\/|^file:\//i;
const DRIVE = /^[a-z]:\//i;

/** A URL stays one, an absolute path becomes a `file:` URL, and any other name is relative. */
export function uriOf(source: string): string {
  const name = source.toWellFormed();
  if (URL_START.test(name) && URL.canParse(name)) {
    const { href, origin, hash } = new URL(name);
    // A URL may keep characters that a URI must not, outside its host.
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
  const path = name.replaceAll("\\", "/");
  const encoded = path.split("/").map(encodeURIComponent).join("/");
  if (DRIVE.test(path)) return `file:///${encoded.replace("%3A", ":")}`;
  if (path.startsWith("//")) return `file:${encoded}`;
  return path.startsWith("/") ? `file://${encoded}` : encoded;
}
