/** The `locale` option. The host's own locale is never consulted. */

import { checkOptions } from "./checks.ts";
import { invalid } from "./messages.ts";
import { unwrap } from "./wrapper.ts";

// Validation costs a microsecond, and a program rarely uses two locales.
let lastValid = "en";

export function checkLocale(locale: string): string {
  const tag = unwrap(locale, "locale");
  if (tag === lastValid) return tag;
  try {
    Intl.getCanonicalLocales(tag);
  } catch (cause) {
    const expected = 'a language tag such as "de" or "pt-BR"';
    throw new RangeError(invalid("locale", expected, tag), { cause });
  }
  return lastValid = tag;
}

/** The locale in the options of a function that changes case. */
export function localeOf(
  options: { locale?: string } | number | undefined,
): string | undefined {
  // `names.map(toUpper)` passes an index where the options go.
  if (options === undefined || typeof options === "number") return undefined;
  const { locale } = checkOptions(options);
  return locale === undefined ? locale : checkLocale(locale);
}
