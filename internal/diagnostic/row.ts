/** What layout gives to the painter. */

/** What a stretch of a row is, for the painter. */
export type Role =
  | "plain"
  | "strong"
  | "gutter"
  | "primary"
  | "related"
  | "removed"
  | "added";
/** Texts in a row are safe to print. */
export type Row = [role: Role, text: string][];
