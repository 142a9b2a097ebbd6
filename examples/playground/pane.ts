/// <reference lib="dom" />

/** A text box with a copy of its text behind it, which carries the colours. */
export class Pane {
  readonly box: HTMLTextAreaElement;
  readonly #backdrop: Element;

  constructor(id: string) {
    this.box = document.getElementById(id) as HTMLTextAreaElement;
    this.#backdrop = this.box.previousElementSibling!;
  }

  /** A caret counts as selecting the character after it. */
  get selection(): [start: number, end: number] {
    const { selectionStart: start, selectionEnd: end, value } = this.box;
    return [start, end > start ? end : Math.min(start + 1, value.length)];
  }

  /** Neighbouring units with the same classes share an element. */
  paint(classesOf: (index: number) => string): void {
    const { value } = this.box;
    const runs = document.createDocumentFragment();
    for (let start = 0, end = 0; start < value.length; start = end) {
      const run = document.createElement("span");
      const classes = run.className = classesOf(start);
      while (end < value.length && classesOf(end) === classes) end++;
      run.textContent = value.slice(start, end);
      runs.append(run);
    }
    // A final line break takes no room unless something follows it.
    this.#backdrop.replaceChildren(runs, " ");
  }
}
