import { Alert, Button, Code, CopyButton, Group, NativeSelect, Stack, Text, TextInput } from '@mantine/core';
import { KeyRound } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { api, bodyOf, type Schemas } from '../api/client.js';
import { useList } from '../api/queries.js';
import { at } from '../items/queries.js';
import { confirm, DialogForm, openDialog } from '../shared/dialogs.js';
import { formatTime } from '../shared/format.js';
import { Empty, Loaded, ShowMore } from '../shared/states.js';
import { t } from '../texts/index.js';

const DAY_MS = 86_400_000;
const LIFETIMES = [30, 90, 365, 0];

function TokenForm({ onIssued }: { onIssued: (token: string) => void }): ReactNode {
  const [name, setName] = useState('');
  const [days, setDays] = useState(LIFETIMES[1]);
  async function submit(): Promise<void> {
    const expiresAt = days ? new Date(Date.now() + days * DAY_MS).toISOString() : null;
    onIssued((await bodyOf(api.POST('/tokens', { body: { name, expiresAt } }))).token);
  }
  return (
    <DialogForm action={t.common.create} submit={submit} disabled={!name.trim()}>
      <TextInput
        label={t.account.purpose}
        value={name}
        onChange={({ target }) => setName(target.value)}
        data-autofocus
      />
      <NativeSelect
        label={t.account.validFor}
        data={LIFETIMES.map((each) => ({ value: String(each), label: t.account.lifetime(each) }))}
        value={days}
        onChange={({ target }) => setDays(Number(target.value))}
      />
    </DialogForm>
  );
}

function Secret({ token }: { token: string }): ReactNode {
  return (
    <Alert color="green" title={t.account.copyNow} p="sm">
      <Group gap="xs">
        <Code className="wrap-anywhere" style={{ userSelect: 'all' }}>
          {token}
        </Code>
        {isSecureContext && (
          <CopyButton value={token}>
            {({ copied, copy }) => (
              <Button variant="default" size="compact-sm" onClick={copy}>
                {copied ? t.account.copied : t.actions.copy}
              </Button>
            )}
          </CopyButton>
        )}
      </Group>
    </Alert>
  );
}

const revoke = ({ id, name }: Schemas['Token']): void =>
  confirm({
    title: t.account.revokeOne(name),
    text: t.account.revokeWarning,
    action: t.account.revoke,
    submit: () => api.DELETE('/tokens/{id}', at(id)),
  });

export function Tokens(): ReactNode {
  const list = useList(['tokens'], (cursor) => api.GET('/tokens', { params: { query: { cursor } } }));
  const [issued, setIssued] = useState<string>();
  return (
    <Stack gap="sm">
      {issued && <Secret token={issued} />}
      <Loaded query={list} empty={<Empty icon={KeyRound} {...t.account.noTokens} />}>
        {(tokens) =>
          tokens.map((token) => (
            <Group key={token.id} justify="space-between" wrap="nowrap">
              <div className="wrap-anywhere">
                <Text size="sm" fw={500}>
                  {token.name}
                </Text>
                <Text size="xs" c="dimmed">
                  {t.account.tokenDates(formatTime(token.createdAt), token.expiresAt && formatTime(token.expiresAt))}
                </Text>
              </div>
              <Button
                variant="subtle"
                size="compact-sm"
                flex="none"
                aria-label={t.account.revokeOne(token.name)}
                onClick={() => revoke(token)}
              >
                {t.account.revoke}
              </Button>
            </Group>
          ))
        }
      </Loaded>
      <ShowMore list={list} />
      <Button
        variant="default"
        ml="auto"
        onClick={() => openDialog(t.account.newToken, <TokenForm onIssued={setIssued} />)}
      >
        {t.account.newToken}
      </Button>
    </Stack>
  );
}
