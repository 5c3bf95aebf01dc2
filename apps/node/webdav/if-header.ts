import { Problem } from '#libs/platform';

const MAX_LISTS = 100;
const PART = /\s*(?:<([^>]*)>|\[\s*(?:W\/)?("[^"]*"|[^\]"]*)\s*\]|(not)\b|([()]))\s*/giy;

export type Condition = { negated: boolean } & ({ token: string } | { entityTag: string });

/** Holds if all of its conditions do. Without a URL it is about the request's own. */
interface ConditionList {
  url?: string;
  conditions: Condition[];
}

/** The `If` header of RFC 4918, section 10.4. It holds if any of its lists does. */
export function parseIf(header: string): ConditionList[] {
  const malformed = (): Problem => new Problem('bad-request', 'The If header does not follow RFC 4918, section 10.4.');
  const lists: ConditionList[] = [];
  let [read, negated] = [0, false];
  let url: string | undefined;
  let open: Condition[] | undefined;
  for (const match of header.matchAll(PART)) {
    const [, uri, entityTag, not, bracket] = match as (string | undefined)[];
    read += match[0].length;
    if (!open) {
      if (uri !== undefined) url = uri;
      else if (bracket === '(') open = [];
      else throw malformed();
    } else if (bracket) {
      if (bracket === '(' || negated || open.length === 0) throw malformed();
      lists.push({ url, conditions: open });
      open = undefined;
    } else {
      if (uri !== undefined) open.push({ negated, token: uri });
      if (entityTag !== undefined) open.push({ negated, entityTag: entityTag.replaceAll('"', '') });
      negated = not !== undefined;
    }
  }
  if (open || read < header.length || lists.length === 0) throw malformed();
  if (lists.length > MAX_LISTS) throw new Problem('bad-request', `The If header may have at most ${MAX_LISTS} lists.`);
  return lists;
}
