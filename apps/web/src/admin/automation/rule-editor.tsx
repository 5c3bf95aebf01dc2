import { Anchor, Button, Group, Input, SegmentedControl, Select, Stack, TextInput } from '@mantine/core';
import { randomId } from '@mantine/hooks';
import { useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import { api } from '../../api/client.js';
import { useWrite } from '../../api/queries.js';
import { confirm } from '../../shared/dialogs.js';
import { Page } from '../../shared/page.js';
import { FormError } from '../../shared/states.js';
import { rules as texts } from '../../texts/automation.js';
import { t } from '../../texts/index.js';
import { leaving } from '../../texts/tasks.js';
import { useLeaveGuard } from '../../shared/leave-guard.js';
import { Section } from '../parts/section.js';
import { FiringLog } from './firing-log.js';
import { changeRule, RULES_ADDRESS, type Rule, type RuleStep } from './queries.js';
import { StepList, type DraftStep } from './step-list.js';

type Draft = Pick<Rule, 'name' | 'event' | 'at'> & Record<'validations' | 'actions', DraftStep[]>;

const EVENTS = Object.entries(texts.events).map(([value, label]) => ({ value, label: `${label} (${value})` }));
const MOMENTS = Object.entries(texts.at).map(([value, label]) => ({ value, label }));

function draftOf(rule: Rule | undefined): Draft {
  const { name = '', event = 'doc_create', at = 'post', validations = [], actions = [] } = rule ?? {};
  const keyed = (steps: Omit<DraftStep, 'key'>[]): DraftStep[] => steps.map((step) => ({ ...step, key: randomId() }));
  return { name, event, at, validations: keyed(validations), actions: keyed(actions) };
}

function store({ validations, actions, ...rest }: Draft, rule: Rule | undefined): Promise<unknown> {
  const body = {
    ...rest,
    validations: validations.map(({ plugin, params, negate = false }) => ({ plugin, params, negate })),
    actions: actions.map(({ plugin, params }) => ({ plugin, params })),
  };
  return rule ? changeRule(rule.id, body) : api.POST('/automation/rules', { body: { ...body, enabled: true } });
}

export function RuleEditor({ rule, known }: { rule?: Rule; known: RuleStep[] }): ReactNode {
  const [opened] = useState(() => draftOf(rule));
  const [draft, setDraft] = useState(opened);
  const navigate = useLeaveGuard(draft !== opened, texts.notSaved, [{ label: leaving.discard }]);
  const change = (changes: Partial<Draft>): void => setDraft((before) => ({ ...before, ...changes }));
  const save = useWrite(() => store(draft, rule), { inline: true, onSuccess: () => navigate(RULES_ADDRESS) });
  const remove = ({ id, name }: Rule): void =>
    confirm({
      ...{ title: texts.deleteTitle(name), text: texts.deleteText, action: t.common.delete },
      submit: () =>
        api.DELETE('/automation/rules/{id}', { params: { path: { id } } }).then(() => navigate(RULES_ADDRESS)),
    });

  return (
    <Page
      title={rule?.name ?? texts.create}
      above={
        <Anchor component={Link} href={RULES_ADDRESS} size="sm">
          {texts.all}
        </Anchor>
      }
      actions={
        rule && (
          <Button variant="default" onClick={() => remove(rule)}>
            {t.common.delete}
          </Button>
        )
      }
    >
      <form onSubmit={(event) => [event.preventDefault(), save.isPending || save.mutate()]}>
        <Stack maw={680}>
          <TextInput
            label={t.common.name}
            required
            value={draft.name}
            onChange={({ target }) => change({ name: target.value })}
          />
          <Select
            label={texts.event}
            searchable
            allowDeselect={false}
            data={EVENTS}
            value={draft.event}
            onChange={(event) => change({ event: event as Rule['event'] })}
          />
          <Input.Wrapper label={texts.moment} description={texts.atHints[draft.at]} labelElement="div">
            <SegmentedControl
              mt={6}
              aria-label={texts.moment}
              data={MOMENTS}
              value={draft.at}
              onChange={(at) => change({ at: at as Rule['at'] })}
            />
          </Input.Wrapper>
          <Section title={texts.validations} description={texts.validationsHint}>
            <StepList
              kind="validation"
              rule={draft}
              known={known}
              steps={draft.validations}
              onChange={(validations) => change({ validations })}
            />
          </Section>
          <Section title={texts.actions} description={texts.actionsHint}>
            <StepList
              kind="action"
              rule={draft}
              known={known}
              steps={draft.actions}
              onChange={(actions) => change({ actions })}
            />
          </Section>
          <FormError error={save.error} />
          <Group justify="flex-end" gap="xs">
            <Button variant="default" component={Link} href={RULES_ADDRESS}>
              {t.common.cancel}
            </Button>
            <Button type="submit" loading={save.isPending} disabled={draft.actions.length === 0}>
              {t.common.save}
            </Button>
          </Group>
        </Stack>
      </form>
      {rule && <FiringLog ruleId={rule.id} />}
    </Page>
  );
}
