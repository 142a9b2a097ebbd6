import { parseCents, parseInteger } from "@runic/magicstring/strconv";
import { group, over } from "./support/group.js";
import { flat, random, times } from "./support/texts.js";

const calls = 1000;
const integers = times(calls, () => flat(`${random(-99999, 9999999)}`));
const prices = times(calls, () => flat(`${random(0, 9999)}.${random(10, 99)}`));

// The native forms check nothing, so they show what being strict costs.
await group("parseInteger", {
  parseInteger: over(integers, (text) => parseInteger(text)),
  parseInt: over(integers, (text) => parseInt(text, 10)),
}, { calls });
await group("parseCents", {
  parseCents: over(prices, (text) => parseCents(text)),
  "rounded parseFloat": over(
    prices,
    (text) => Math.round(parseFloat(text) * 100),
  ),
}, { calls });
