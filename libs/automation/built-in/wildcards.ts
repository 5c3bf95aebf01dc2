import { nameKey } from '#libs/platform';

/** Not a regular expression, whose time a pattern with many stars would make explode. */
function matches(pattern: string[], text: string[]): boolean {
  let [at, read, star, starRead] = [0, 0, -1, 0];
  while (read < text.length) {
    if (pattern[at] === '*') [star, starRead] = [at++, read];
    else if (pattern[at] === '?' || pattern[at] === text[read]) [at, read] = [at + 1, read + 1];
    else if (star < 0) return false;
    else [at, read] = [star + 1, ++starRead];
  }
  return pattern.slice(at).every((sign) => sign === '*');
}

/** `patterns` has commas or semicolons between, `*` for any characters and `?` for one. Case does not count. */
export const matchesAny = (patterns: string, text: string): boolean =>
  patterns.split(/[,;]/).some((pattern) => matches([...nameKey(pattern.trim())], [...nameKey(text)]));
