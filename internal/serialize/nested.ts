/** Walks nested lists without recursion, as parts may nest deeper than the stack. */

/**
 * Calls `enter` on each item in order, goes through the list that it gives, if
 * any, and then calls `leave`.
 */
export function walkNested<Item>(
  list: readonly Item[],
  enter: (item: Item, index: number) => readonly Item[] | undefined,
  leave?: (item: Item) => void,
): void {
  const open = [{ list, index: 0 }];
  while (true) {
    const top = open.at(-1)!;
    if (top.index < top.list.length) {
      open.push({
        list: enter(top.list[top.index]!, top.index) ?? [],
        index: 0,
      });
      continue;
    }
    open.pop();
    const parent = open.at(-1);
    if (!parent) return;
    const item = parent.list[parent.index++]!;
    leave?.(item);
  }
}
