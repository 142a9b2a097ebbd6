import { attach, read, replace } from "@runic/magicstring/magic";
import { group, over } from "./support/group.js";
import { flat, sentences, times, VOCABULARIES } from "./support/texts.js";

const SLOT = Symbol.for("@runic/magicstring/data");
// One call is below the harness's own overhead. With 1000, 1 µs reads as 1 ns.
const calls = 1000;
const small = sentences(calls, VOCABULARIES.ASCII, 1, 4);
const megabytes = times(
  10,
  (index) => flat(`${index}`.padEnd(2 ** 20, "lorem ipsum ")),
);
const large = times(calls, (index) => megabytes[index % 10]);

// Only the last few are kept, or V8 would allocate them all as long-lived.
const recent = new Array(8);
const keep = (object, index) => (recent[index & 7] = object, index);

// First, or it would pay for collecting the WeakMaps of the other groups.
await group("attach by size", {
  "1 MB": over(large, attach),
  small: over(small, attach),
}, { calls, agree: false });

for (const [size, texts] of Object.entries({ small, "1 MB": large })) {
  const side = new WeakMap();
  const viaWeakMap = (text, data) => {
    const wrapper = new String(text);
    side.set(wrapper, data);
    return wrapper;
  };
  await group(`attach, ${size}`, {
    attach: over(texts, (text, data) => keep(attach(text, data), data)),
    "{ text, data }": over(texts, (text, data) => keep({ text, data }, data)),
    WeakMap: over(texts, (text, data) => keep(viaWeakMap(text, data), data)),
  }, { calls });

  const magic = texts.map((text, id) => attach(text, { id }));
  const records = texts.map((text, id) => ({ data: { id }, text }));
  const wrappers = texts.map((text, id) => viaWeakMap(text, { id }));
  await group(`read, ${size}`, {
    read: over(magic, read),
    field: over(records, (record) => record.data),
    WeakMap: over(wrappers, (wrapper) => side.get(wrapper)),
  }, { calls });
  await group(`replace, ${size}`, {
    replace: over(magic, replace),
    "a bare store": over(magic, (text, data) => (text[SLOT] = data, true)),
    field: over(records, (record, data) => (record.data = data, true)),
    WeakMap: over(wrappers, (wrapper, data) => (side.set(wrapper, data), true)),
  }, { calls });
}
