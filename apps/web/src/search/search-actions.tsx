import { Button, Menu, NativeSelect } from '@mantine/core';
import { BookmarkMinus, BookmarkPlus, Download, SlidersHorizontal } from 'lucide-react';
import type { ReactNode } from 'react';
import { api, apiUrl, type Schemas } from '../api/client.js';
import { refresh, useWrite } from '../api/queries.js';
import { at } from '../items/queries.js';
import { useAddress } from '../shared/address.js';
import { askForName, openDialog } from '../shared/dialogs.js';
import { notify, notifyFailure } from '../shared/notify.js';
import { useViews } from '../shared/views.js';
import { t } from '../texts/index.js';
import { AdvancedForm } from './advanced-form.js';
import type { Criteria } from './criteria.js';

type Saved = Schemas['SavedSearch'];

const EXPORTS = [
  [t.search.asCsv, { format: 'csv' }],
  [t.search.asSemicolonCsv, { format: 'csv', separator: 'semicolon' }],
  [t.search.asZip, { format: 'zip' }],
] as const;

const save = (name: string, search: Criteria): Promise<unknown> =>
  api.POST('/saved-searches', { body: { name, search } });

export function SearchActions({ criteria, saved }: { criteria: Criteria; saved?: Saved }): ReactNode {
  const forget = useWrite(({ id }: Saved) => api.DELETE('/saved-searches/{id}', at(id)), {
    onSuccess: (_, { name, search }) =>
      notify(t.search.forgotten(name), () => save(name, search).then(refresh, notifyFailure)),
  });
  const askToSave = (): void =>
    askForName(t.search.saveTitle, { action: t.common.save, submit: (name) => save(name, criteria) });
  const [, changeAddress] = useAddress();
  const searches = useViews().data?.searches ?? [];
  const { plugin, ...query } = criteria;
  const allows = (action: 'save' | 'csv' | 'zip'): boolean =>
    !plugin || searches.some(({ name, actions }) => name === plugin && actions.includes(action));
  const exports = EXPORTS.filter(([, { format }]) => allows(format));
  const exportRoute = plugin ? `/searches/${encodeURIComponent(plugin)}/export` : '/search/export';
  return (
    <>
      {(searches.length > 0 || plugin) && (
        <NativeSelect
          aria-label={t.views.search}
          data={[
            { value: '', label: t.views.standardSearch },
            ...searches.map(({ name, label }) => ({ value: name, label })),
            ...(plugin && !searches.some(({ name }) => name === plugin) ? [plugin] : []),
          ]}
          value={plugin ?? ''}
          onChange={({ target }) => changeAddress({ plugin: target.value, like: null })}
          maw={220}
        />
      )}
      {!plugin && (
        <Button
          variant="default"
          px="sm"
          leftSection={<SlidersHorizontal size={16} />}
          onClick={() => openDialog(t.search.advanced.title, <AdvancedForm />, 'xl')}
        >
          {t.search.advanced.open}
        </Button>
      )}
      {(saved ?? allows('save')) && (
        <Button
          variant="default"
          px="sm"
          leftSection={saved ? <BookmarkMinus size={16} /> : <BookmarkPlus size={16} />}
          onClick={() => (saved ? forget.mutate(saved) : askToSave())}
        >
          {saved ? t.search.forget : t.common.save}
        </Button>
      )}
      {exports.length > 0 && (
        <Menu>
          <Menu.Target>
            <Button variant="default" px="sm" leftSection={<Download size={16} />}>
              {t.search.export}
            </Button>
          </Menu.Target>
          <Menu.Dropdown>
            {exports.map(([label, format]) => (
              <Menu.Item key={label} component="a" href={apiUrl(exportRoute, { ...query, ...format })} download>
                {label}
              </Menu.Item>
            ))}
          </Menu.Dropdown>
        </Menu>
      )}
    </>
  );
}
