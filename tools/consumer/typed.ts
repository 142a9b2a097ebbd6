// Each expected error proves that a type is real, as `any` would give none.

import { attach, read, scanLines, trimSpace } from "@runic/magicstring";
import { snakeCase } from "@runic/magicstring/case";

export const data: number = read(snakeCase(attach("a b", 1)));
export const plain: string = trimSpace(" a ");
// @ts-expect-error The data is a number.
export const wrongData: string = read(attach("a", 1));
// @ts-expect-error A magic string is no `string`.
export const wrongText: string = snakeCase(attach("a", 1));
// @ts-expect-error Located tokens are magic.
export const wrongToken: string = scanLines("a", { positions: true }).text;
