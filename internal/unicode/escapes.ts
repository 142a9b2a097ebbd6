/** Terminal escapes, as ECMA-48 defines them. */

/** What starts any escape: ESC, or the 8-bit form of DCS, SOS, CSI, OSC, PM or APC. */
const STARTS = "\x1b\x90\x98\x9b\x9d\x9e\x9f";
const TERMINATOR = String.raw`\x1b\\|\x9c`;

const KINDS = [
  // CSI, such as a colour.
  String.raw`(?:\x1b\[|\x9b)[0-?]*[ -/]*[@-~]`,
  // A string that never ends stops at the next escape or line break, so the time
  // stays linear and no later line is hidden. Terminals let BEL end an OSC too.
  String.raw`(?:\x1b\]|\x9d)[^${STARTS}\x9c\n\r\x07]*(?:\x07|${TERMINATOR})`,
  String
    .raw`(?:\x1b[PX^_]|[\x90\x98\x9e\x9f])[^${STARTS}\x9c\n\r]*(?:${TERMINATOR})`,
  // Intermediates and a final byte, such as `ESC ( B`, but for the starts of those above.
  String.raw`\x1b(?![[\]PX^_])[ -/]*[0-~]`,
];

export const ESCAPE_SEQUENCE: RegExp = /* @__PURE__ */ new RegExp(
  KINDS.join("|"),
  "g",
);

export function withoutEscapes(text: string): string {
  return mayHaveEscape(text) ? text.replace(ESCAPE_SEQUENCE, "") : text;
}

/** Any other 8-bit string ends in ESC or ST, so four searches do for seven starts. */
function mayHaveEscape(text: string): boolean {
  return text.includes("\x1b") || text.includes("\x9b") ||
    text.includes("\x9c") || text.includes("\x9d");
}
