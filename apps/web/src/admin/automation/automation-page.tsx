import { Button, Switch } from '@mantine/core';
import { Plus, Zap } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useParams } from 'wouter';
import { useWrite, type List } from '../../api/queries.js';
import { Page } from '../../shared/page.js';
import { Empty, Loaded } from '../../shared/states.js';
import { NoSuchPage } from '../../shell/no-such-page.js';
import { rules as texts } from '../../texts/automation.js';
import { Aside, CellLink } from '../parts/cells.js';
import { ListTable, type Column } from '../parts/data-table.js';
import { FiringLog } from './firing-log.js';
import { OrderButtons } from './order-buttons.js';
import { changeRule, RULES_ADDRESS, useRules, useSteps, type Rule, type RuleStep } from './queries.js';
import { RuleEditor } from './rule-editor.js';

function RuleTable({ list, known }: { list: List<Rule>; known: RuleStep[] }): ReactNode {
  const write = useWrite(({ id, ...changes }: Partial<Rule> & { id: string }) => changeRule(id, changes));
  const labelOf = ({ plugin }: { plugin: string }): string =>
    known.find(({ name }) => name === plugin)?.label ?? plugin;
  const columns: Column<Rule>[] = [
    {
      title: texts.rule,
      wraps: true,
      cell: ({ id, name }) => <CellLink href={`${RULES_ADDRESS}/${id}`}>{name}</CellLink>,
    },
    {
      title: texts.when,
      wraps: true,
      cell: ({ event, at }) => (
        <>
          {texts.events[event]}
          <Aside>{texts.at[at]}</Aside>
        </>
      ),
    },
    { title: texts.actions, wraps: true, cell: ({ actions }) => actions.map(labelOf).join(', ') },
    {
      title: texts.enabled,
      cell: ({ id, name, enabled }) => (
        <Switch
          aria-label={texts.enable(name)}
          checked={enabled}
          onChange={() => write.mutate({ id, enabled: !enabled })}
        />
      ),
    },
  ];
  return (
    <ListTable
      label={texts.rules}
      list={list}
      columns={columns}
      keyOf={({ id }) => id}
      empty={<Empty icon={Zap} title={texts.none} hint={texts.noneHint} />}
      actions={({ id, name, position }) => (
        <OrderButtons
          name={name}
          place={position - 1}
          count={list.data?.length ?? 0}
          onMove={(place) => write.mutate({ id, position: place + 1 })}
        />
      )}
    />
  );
}

export function AutomationPage(): ReactNode {
  const chosen = useParams()['*'];
  const [rules, steps] = [useRules(), useSteps()];
  if (chosen) {
    const rule = rules.data?.find(({ id }) => id === chosen);
    const editor = (known: RuleStep[]): ReactNode =>
      rule || chosen === 'new' ? <RuleEditor key={chosen} rule={rule} known={known} /> : <NoSuchPage />;
    return <Loaded query={rules}>{() => <Loaded query={steps}>{editor}</Loaded>}</Loaded>;
  }
  return (
    <Page
      title={texts.title}
      description={texts.description}
      actions={
        <Button component={Link} href={`${RULES_ADDRESS}/new`} leftSection={<Plus size={16} />}>
          {texts.create}
        </Button>
      }
    >
      <RuleTable list={rules} known={steps.data ?? []} />
      <FiringLog />
    </Page>
  );
}
