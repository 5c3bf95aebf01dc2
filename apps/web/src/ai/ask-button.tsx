import { Button } from '@mantine/core';
import { Sparkles } from 'lucide-react';
import type { ReactNode } from 'react';
import { api, type Item } from '../api/client.js';
import { useList } from '../api/queries.js';
import { openDialog } from '../shared/dialogs.js';
import { ai as texts } from '../texts/ai.js';
import { AskForm } from './ask-form.js';

/** Shown only where there is a prompt to run. */
export function AskButton({ item }: { item: Item }): ReactNode {
  const { data: prompts } = useList(['ai-prompts', item.id, item.name, item.mimeType], (cursor) =>
    api.GET('/ai-prompts', { params: { query: { itemId: item.id, cursor } } }),
  );
  if (!prompts?.length) return null;
  return (
    <Button
      variant="default"
      leftSection={<Sparkles size={16} />}
      onClick={() => openDialog(texts.title(item.name), <AskForm item={item} prompts={prompts} />, 'lg')}
    >
      {texts.open}
    </Button>
  );
}
