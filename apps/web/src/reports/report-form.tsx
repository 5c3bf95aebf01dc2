import { Button, Group, Menu, SimpleGrid, Stack } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { Download, Play } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { api, bodyOf, type Schemas } from '../api/client.js';
import { FormAids, type PreparedForm } from '../forms/form-aids.js';
import { FormFields, showsFaults } from '../forms/form-fields.js';
import { editableValues, type LookUp, type Values } from '../forms/values.js';
import { FormError, ShowMore } from '../shared/states.js';
import { t } from '../texts/index.js';
import { ReportTable } from './report-table.js';

const ROWS_A_PAGE = 200;
const REVOKE_AFTER_MS = 60_000;
const EXPORTS = [
  [t.reports.asCsv, 'comma'],
  [t.reports.asSemicolonCsv, 'semicolon'],
] as const;

/** The rows so far, and the values that gave them. */
type Outcome = Schemas['ReportPage'] & { values: Values };

function saveAs(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), REVOKE_AFTER_MS);
}

/** A report runs only when the user asks, since it may be costly. */
export function ReportForm({ name, label, form }: { name: string; label: string; form: PreparedForm }): ReactNode {
  const [changes, setChanges] = useState<Values>({});
  const [outcome, setOutcome] = useState<Outcome>();
  const [error, setError] = useState<Error>();
  const values = { ...form.values, ...changes };
  const [path, body] = [{ name }, { values: editableValues(form.fields, values) }];
  const change = (more: Values): void => setChanges((before) => ({ ...before, ...more }));
  const reporting = { onMutate: () => setError(undefined), onError: setError };

  const run = useMutation({
    ...reporting,
    async mutationFn(before: Outcome | void) {
      if (!before) setOutcome(undefined);
      const { values } = before ?? body;
      const query = { limit: ROWS_A_PAGE, cursor: before?.next ?? undefined };
      const page = await bodyOf(api.POST('/reports/{name}/run', { params: { path, query }, body: { values } }));
      setOutcome({ ...page, values, items: [...(before?.items ?? []), ...page.items] });
    },
  });
  const exporting = useMutation({
    ...reporting,
    async mutationFn(separator: (typeof EXPORTS)[number][1]) {
      const params = { path, query: { separator } };
      saveAs(`${name}.csv`, await bodyOf(api.POST('/reports/{name}/export', { params, body, parseAs: 'blob' })));
    },
  });
  const lookUp: LookUp = async (query, signal) =>
    (await bodyOf(api.GET('/reports/{name}/suggestions', { params: { path, query }, signal }))).items;
  const complete = (): Promise<{ values: Values }> =>
    bodyOf(api.POST('/reports/{name}/autocomplete', { params: { path }, body }));

  return (
    <>
      <form aria-label={label} noValidate onSubmit={(event) => [event.preventDefault(), run.isPending || run.mutate()]}>
        <Stack gap="sm">
          <FormAids {...{ form, complete }} onChange={change} />
          <SimpleGrid cols={{ base: 1, sm: 2, lg: 3 }} verticalSpacing="sm">
            <FormFields fields={form.fields} onChange={change} {...{ values, error, lookUp }} />
          </SimpleGrid>
          {!showsFaults(form.fields, error) && <FormError error={error} />}
          <Group gap="xs">
            <Button type="submit" leftSection={<Play size={16} />} loading={run.isPending}>
              {t.reports.run}
            </Button>
            <Menu position="bottom-start">
              <Menu.Target>
                <Button variant="default" leftSection={<Download size={16} />} loading={exporting.isPending}>
                  {t.search.export}
                </Button>
              </Menu.Target>
              <Menu.Dropdown>
                {EXPORTS.map(([text, separator]) => (
                  <Menu.Item key={separator} onClick={() => exporting.mutate(separator)}>
                    {text}
                  </Menu.Item>
                ))}
              </Menu.Dropdown>
            </Menu>
          </Group>
        </Stack>
      </form>
      {outcome && (
        <div>
          <ReportTable label={label} table={outcome} />
          <ShowMore
            list={{ hasMore: outcome.next !== null, isFetching: run.isPending, loadMore: () => run.mutate(outcome) }}
          />
        </div>
      )}
    </>
  );
}
