/** What hidden text looks like when it is bound to the end of its line. */

/** Whether hidden text at the end of a line would take in what came after it, as a comment does, or would show, as spaces do. */
export function mustEndLine(hidden: string): boolean {
  return hasComment(hidden) || /^$|[\r\n]|[\s\\#;%]$|(?:\/\/|--)$/.test(hidden);
}

/** Whether hidden text has the start of a comment that runs to the end of its line. */
export function hasComment(hidden: string): boolean {
  const bare = hidden.replace(/<[^<>]*>/g, " ");
  const start = bare.search(/(?:^|\s)(?:\/\/|--|[#;%])/);
  return start >= 0 && /[\p{L}\p{N}]/u.test(bare.slice(start));
}
