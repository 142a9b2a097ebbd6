/** Joins and cuts runs in logarithmic time, by keeping their tree balanced. */

import { FIXED, LeafWriter, oneRun, type Runs, visitRuns } from "./runs.ts";

/** A range with more runs than this is shared, and not copied. */
const MOST_COPIED = 16;

/** Joins runs from left to right. Small pieces go into flat tables, as a tree takes ten times the memory. */
export class RopeWriter<Tag> {
  #done: Runs<Tag> | undefined;
  #leaf = new LeafWriter<Tag>();

  add(tag: Tag, start: number, length: number): void {
    this.#leaf.add(tag, start, length);
  }

  addRange(runs: Runs<Tag>, from: number, to: number): void {
    let count = 0;
    if (visitRuns(runs, from, to, () => ++count > MOST_COPIED)) {
      this.#done = joinRuns(this.toRuns(), cutRuns(runs, from, to));
      this.#leaf = new LeafWriter();
    } else visitRuns(runs, from, to, this.#leaf.add);
  }

  toRuns(): Runs<Tag> {
    const written = this.#leaf.toLeaf();
    // A copy has no room to grow, which would be up to a third of it.
    const leaf = {
      ...written,
      cells: written.cells.slice(),
      tags: written.tags.slice(),
    };
    return this.#done ? joinRuns(this.#done, leaf) : leaf;
  }
}

function joinRuns<Tag>(left: Runs<Tag>, right: Runs<Tag>): Runs<Tag> {
  if (left.length === 0) return right;
  if (right.length === 0) return left;
  if ("left" in left && left.height > right.height + 1) {
    return balance(left.left, joinRuns(left.right, right));
  }
  if ("left" in right && right.height > left.height + 1) {
    return balance(joinRuns(left, right.left), right.right);
  }
  return branch(left, right);
}

export function cutRuns<Tag>(
  runs: Runs<Tag>,
  from: number,
  to: number,
): Runs<Tag> {
  if (from <= 0 && to >= runs.length) return runs;
  if (!("left" in runs)) {
    const start = Math.max(from, 0);
    const length = Math.min(to, runs.length) - start;
    return { ...runs, length, from: runs.from + start };
  }
  const { left, right } = runs;
  const middle = left.length;
  if (to <= middle) return cutRuns(left, from, to);
  const rest = cutRuns(right, from - middle, to - middle);
  return from >= middle ? rest : joinRuns(cutRuns(left, from, to), rest);
}

/** Joins trees whose heights differ by two at most. */
function balance<Tag>(left: Runs<Tag>, right: Runs<Tag>): Runs<Tag> {
  if ("left" in left && left.height > right.height + 1) {
    const inner = left.right;
    return "left" in inner && inner.height > left.left.height
      ? branch(branch(left.left, inner.left), branch(inner.right, right))
      : branch(left.left, branch(inner, right));
  }
  if ("left" in right && right.height > left.height + 1) {
    const inner = right.left;
    return "left" in inner && inner.height > right.right.height
      ? branch(branch(left, inner.left), branch(inner.right, right.right))
      : branch(branch(left, inner), right.right);
  }
  return branch(left, right);
}

function branch<Tag>(left: Runs<Tag>, right: Runs<Tag>): Runs<Tag> {
  // Or a search for the next place would go through every one of them.
  if (isUntagged(left) && isUntagged(right)) {
    return oneRun(undefined as Tag, FIXED, left.length + right.length);
  }
  const height = Math.max(left.height, right.height) + 1;
  return { length: left.length + right.length, height, left, right };
}

function isUntagged<Tag>(runs: Runs<Tag>): boolean {
  return "tags" in runs && runs.tags.length === 1 && runs.tags[0] === undefined;
}
