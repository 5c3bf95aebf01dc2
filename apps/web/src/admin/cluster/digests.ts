interface Reporter {
  name: string;
  comparison: { asOf: number; digest: string } | null;
}

export type Verdict =
  | { state: 'waiting'; names: string[] }
  | { state: 'agree' | 'alone'; asOf: number }
  /** The names of the nodes, grouped by their digest. */
  | { state: 'differ'; asOf: number; camps: string[][] };

/** Only digests of one and the same change can be compared: the newest, if that came after change `since`. */
export function judgeDigests(nodes: Reporter[], since: number): Verdict {
  const asOf = Math.max(since + 1, ...nodes.map(({ comparison }) => comparison?.asOf ?? 0));
  const camps = new Map<string, string[]>();
  const silent: string[] = [];
  for (const { name, comparison } of nodes) {
    if (comparison?.asOf === asOf) camps.set(comparison.digest, [...(camps.get(comparison.digest) ?? []), name]);
    else silent.push(name);
  }
  if (camps.size > 1) return { state: 'differ', asOf, camps: [...camps.values()] };
  if (silent.length > 0 || camps.size === 0) return { state: 'waiting', names: silent };
  return { state: nodes.length > 1 ? 'agree' : 'alone', asOf };
}
