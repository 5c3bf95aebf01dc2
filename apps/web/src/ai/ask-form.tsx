import { Button, Group, NativeSelect, Paper, SegmentedControl, Stack, Text, Textarea, TextInput } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { api, bodyOf, type Item, type Schemas } from '../api/client.js';
import { useWrite } from '../api/queries.js';
import { at } from '../items/queries.js';
import { mayEdit } from '../items/traits.js';
import { currentUser } from '../session/user.js';
import { FormError } from '../shared/states.js';
import { ai as texts } from '../texts/ai.js';

function Answer({ item, text, note }: { item: Item; text: string; note: string }): ReactNode {
  const keep = useWrite(() => api.POST('/items/{id}/notes', { ...at(item.id), body: { text: note } }));
  return (
    <Paper component="section" aria-label={texts.answer} withBorder p="sm">
      <Text size="sm" className="keep-lines" dir="auto">
        {text}
      </Text>
      <Group justify="space-between" mt="sm" gap="xs">
        <Text size="xs" c="dimmed">
          {texts.caution}
        </Text>
        {mayEdit(item, currentUser().name) && (
          <Button
            variant="default"
            size="xs"
            loading={keep.isPending}
            disabled={keep.isSuccess}
            onClick={() => keep.mutate()}
          >
            {keep.isSuccess ? texts.kept : texts.keepAsNote}
          </Button>
        )}
      </Group>
    </Paper>
  );
}

export function AskForm({ item, prompts }: { item: Item; prompts: Schemas['AiPrompt'][] }): ReactNode {
  const [prompt, setPrompt] = useState(prompts[0]);
  const [subject, setSubject] = useState('item');
  const [text, setText] = useState('');
  const [typed, setTyped] = useState('');
  const onText = !prompt.onItem || (prompt.onText && subject === 'text');
  const ask = useWrite(
    async () => {
      const question = prompt.takesQuestion ? typed.trim() : '';
      const body = { ...(onText ? { text } : { itemId: item.id }), question };
      const answer = await bodyOf(
        api.POST('/ai-prompts/{name}/run', { params: { path: { name: prompt.name } }, body }),
      );
      return { text: answer.text, note: texts.note(prompt.label, question, answer.text) };
    },
    { inline: true },
  );
  return (
    <form onSubmit={(event) => [event.preventDefault(), ask.isPending || ask.mutate()]}>
      <Stack className="wrap-anywhere">
        <NativeSelect
          label={texts.prompt}
          description={prompt.description}
          data={prompts.map(({ name, label }) => ({ value: name, label }))}
          value={prompt.name}
          onChange={({ target }) => setPrompt(prompts[target.selectedIndex])}
        />
        {prompt.onItem && prompt.onText && (
          <SegmentedControl
            aria-label={texts.subject}
            data={Object.entries(texts.subjects).map(([value, label]) => ({ value, label }))}
            value={subject}
            onChange={setSubject}
          />
        )}
        {onText && (
          <Textarea
            label={texts.text}
            autosize
            minRows={4}
            maxRows={10}
            value={text}
            onChange={({ target }) => setText(target.value)}
          />
        )}
        {prompt.takesQuestion && (
          <TextInput
            label={texts.question}
            description={texts.questionHint}
            maxLength={4_000}
            value={typed}
            onChange={({ target }) => setTyped(target.value)}
            data-autofocus
          />
        )}
        <FormError error={ask.error} />
        <Button type="submit" ml="auto" loading={ask.isPending} disabled={onText && !text.trim()}>
          {texts.run}
        </Button>
        <div aria-live="polite">{ask.data && <Answer item={item} {...ask.data} />}</div>
      </Stack>
    </form>
  );
}
