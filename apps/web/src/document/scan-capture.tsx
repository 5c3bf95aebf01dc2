import { Button, Group, Menu, Stack, Text } from '@mantine/core';
import { modals } from '@mantine/modals';
import { ScanText } from 'lucide-react';
import type { ReactNode } from 'react';
import { api, bodyOf, type Item, type Schemas } from '../api/client.js';
import { useWrite } from '../api/queries.js';
import { kindOf } from '../items/item-icon.js';
import { usePropertyGroups } from '../items/property-definitions.js';
import { at } from '../items/queries.js';
import { mayEdit } from '../items/traits.js';
import { useUser } from '../session/user.js';
import { openDialog } from '../shared/dialogs.js';
import { FormError } from '../shared/states.js';
import { t } from '../texts/index.js';
import { ocrCapture as texts } from '../texts/ocr-capture.js';
import { Facts } from './facts.js';

function Outcome({ template, fields }: Schemas['OcrCapture']): ReactNode {
  const defined = usePropertyGroups().data?.find(({ name }) => name === template?.group)?.fields;
  if (!template) return <Text size="sm">{texts.noneFits}</Text>;
  return (
    <Stack gap="xs">
      <Text size="sm">{texts.fits(template.name)}</Text>
      <Facts
        facts={fields.map(({ property, value, error }) => [
          defined?.find(({ name }) => name === property)?.label ?? property,
          error ? texts.notStored(error) : String(value),
        ])}
      />
    </Stack>
  );
}

function CaptureForm({ id }: { id: string }): ReactNode {
  const capture = useWrite(() => bodyOf(api.POST('/items/{id}/apply-ocr-template', { ...at(id), body: {} })), {
    inline: true,
  });
  return (
    <Stack className="wrap-anywhere">
      <div aria-live="polite">
        {capture.data ? <Outcome {...capture.data} /> : <Text size="sm">{texts.explanation}</Text>}
      </div>
      <FormError error={capture.error} />
      <Group justify="flex-end">
        <Button
          loading={capture.isPending}
          onClick={() => (capture.data ? modals.closeAll() : capture.mutate())}
          data-autofocus
        >
          {capture.data ? t.common.close : texts.run}
        </Button>
      </Group>
    </Stack>
  );
}

export function CaptureMenuItem({ item }: { item: Item }): ReactNode {
  const user = useUser();
  if (!['pdf', 'image'].includes(kindOf(item)) || !mayEdit(item, user.name)) return null;
  return (
    <Menu.Item
      leftSection={<ScanText size={16} />}
      onClick={() => openDialog(texts.action, <CaptureForm id={item.id} />)}
    >
      {texts.action}
    </Menu.Item>
  );
}
