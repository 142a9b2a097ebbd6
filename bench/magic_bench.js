import { attach, read, replace } from "@runic/magicstring/magic";
import { group, over } from "./support/group.js";
import { flat, sentences, times, VOCABULARIES } from "./support/texts.js";

// One call is below the harness's own overhead. With 1000, 1 µs reads as 1 ns.
const calls = 1000;
const small = sentences(calls, VOCABULARIES.ASCII, 1, 4);
const large = times(
  10,
  (index) => flat(`${index}`.padEnd(2 ** 20, "lorem ipsum ")),
);

for (
  const [size, texts] of [["small", small], [
    "1 MB",
    times(calls, (index) => large[index % 10]),
  ]]
) {
  const side = new WeakMap();
  const viaWeakMap = (text, data) => {
    const wrapper = new String(text);
    side.set(wrapper, data);
    return wrapper;
  };
  const attaching = {
    attach: [over(texts, attach), read],
    "{ text, data }": [
      over(texts, (text, data) => ({ text, data })),
      (record) => record.data,
    ],
    WeakMap: [over(texts, viaWeakMap), (wrapper) => side.get(wrapper)],
  };
  const lastData = (
    [name, [run, dataOf]],
  ) => [name, () => dataOf(run().at(-1))];
  await group(
    `attach, ${size}`,
    Object.fromEntries(Object.entries(attaching).map(lastData)),
    { calls },
  );

  const [magic, records, wrappers] = Object.values(attaching).map((
    [run],
  ) => [...run()]);
  await group(`read, ${size}`, {
    read: over(magic, read),
    field: over(records, (record) => record.data),
    WeakMap: over(wrappers, (wrapper) => side.get(wrapper)),
  }, { calls });
  await group(`replace, ${size}`, {
    replace: over(magic, replace),
    field: over(records, (record, data) => (record.data = data, true)),
    WeakMap: over(wrappers, (wrapper, data) => (side.set(wrapper, data), true)),
  }, { calls });
}
