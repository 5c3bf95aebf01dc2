import { Button } from '@mantine/core';
import { useEffect, type ReactNode } from 'react';
import { api, bodyOf } from '../../api/client.js';
import { messageOf } from '../../api/errors.js';
import { useWrite } from '../../api/queries.js';
import { digests as texts } from '../../texts/admin.js';
import { judgeDigests, type Verdict } from './digests.js';
import { Tile, type Finding } from './tile.js';
import { serves, type ClusterNode } from './watch.js';

/** Returns the last change before the request. */
async function requestComparison(): Promise<number> {
  const { head } = await bodyOf(api.GET('/cluster'));
  await api.POST('/cluster/compare');
  return head;
}

function findingOf(verdict: Verdict): Finding {
  switch (verdict.state) {
    case 'waiting':
      return { tone: 'busy', state: texts.waiting, detail: texts.waitingFor(verdict.names) };
    case 'alone':
      return { tone: 'neutral', state: texts.alone, detail: texts.aloneDetail };
    case 'agree':
      return { tone: 'good', state: texts.agree, detail: texts.agreeDetail(verdict.asOf) };
    case 'differ':
      return { tone: 'bad', state: texts.differ, detail: texts.differDetail(verdict.asOf, verdict.camps) };
  }
}

/** A digest costs every node a pass over its index, so it is asked for once, and then only by the button. */
export function Comparison({ nodes }: { nodes: ClusterNode[] }): ReactNode {
  const { mutate: compare, data: since = Infinity, error, isPending } = useWrite(requestComparison, { inline: true });
  useEffect(() => compare(), [compare]);
  const finding: Finding = error
    ? { tone: 'neutral', state: texts.notCompared, detail: messageOf(error) }
    : findingOf(judgeDigests(nodes.filter(serves), since));
  return (
    <Tile name={texts.title} {...finding}>
      <Button variant="default" size="xs" flex="none" loading={isPending} onClick={() => compare()}>
        {texts.compare}
      </Button>
    </Tile>
  );
}
