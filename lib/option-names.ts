/** A function's options, each with what other libraries call it: in lower case, without an underscore. */
export type OptionNames = Readonly<Record<string, RegExp>>;

// Each reads "given intended". A short name is near too many real words for more than a letter that is swapped, doubled
// or left out, or a plural; in a long one, any two neighbouring letters may be wrong.
const SHORT_SLIP = /^(.+)(.?)\2?(.?)(.*?)s? \1.?\3\2\4$/;
const LONG_SLIP = /^(.+).?.?(.*) \1.?.?\2$/;

/**
 * Catches what would otherwise be ignored: a callback where options belong, and a key that was meant for a missing
 * option. Any other key passes, since one object may serve several calls.
 */
export function assertOptions(options: unknown, names: OptionNames): void {
  if (typeof options !== 'object' && options !== undefined) {
    throw new TypeError(`options must be an object, not ${typeof options}`);
  }
  for (const key in options) {
    if (key in names) continue;
    const given = key.toLowerCase().replace('_', '');
    for (const name in names) {
      const slip = name.length > 6 ? LONG_SLIP : SHORT_SLIP;
      if (!(name in options) && (names[name].test(given) || slip.test(`${given} ${name.toLowerCase()}`))) {
        throw new TypeError(`Unknown option ${key}; use ${name}`);
      }
    }
  }
}
