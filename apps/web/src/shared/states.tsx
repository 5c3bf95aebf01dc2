import { Alert, Button, Center, Loader, Stack, Text, ThemeIcon } from '@mantine/core';
import { CircleAlert, Inbox, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { ApiError, isPassing, messageOf } from '../api/errors.js';
import type { List } from '../api/queries.js';
import { t } from '../texts/index.js';

interface EmptyProps {
  title: string;
  /** What to do about it. */
  hint: string;
  icon?: LucideIcon;
  children?: ReactNode;
}

export function Empty({ title, hint, icon: Icon = Inbox, children }: EmptyProps): ReactNode {
  return (
    <Stack align="center" gap={6} py="xl" px="md" ta="center" className="wrap-anywhere">
      <ThemeIcon variant="light" color="gray" size={52} radius="xl" mb={6}>
        <Icon size={24} />
      </ThemeIcon>
      <Text fw={600}>{title}</Text>
      <Text c="dimmed" size="sm" maw={420} mb={6}>
        {hint}
      </Text>
      {children}
    </Stack>
  );
}

export function Loading({ compact }: { compact?: boolean }): ReactNode {
  return (
    <Center py={compact ? 4 : 'xl'} role="status" aria-label={t.common.loading} className="appears-late">
      <Loader size={compact ? 'xs' : 'sm'} />
    </Center>
  );
}

export function Failure({ error, retry }: { error: unknown; retry: () => unknown }): ReactNode {
  const missing = error instanceof ApiError && error.status === 404;
  const [title, hint] = missing ? [t.errors.missing, t.errors.missingHint] : [t.errors.notLoaded, messageOf(error)];
  return (
    <div role="alert">
      <Empty icon={CircleAlert} title={title} hint={hint}>
        <Button variant="default" onClick={() => retry()}>
          {t.common.tryAgain}
        </Button>
      </Empty>
    </div>
  );
}

/** Why a form was not accepted. */
export function FormError({ error }: { error: unknown }): ReactNode {
  if (!error) return null;
  return (
    <Alert color="red" icon={<CircleAlert size={18} />} p="sm" className="wrap-anywhere">
      {messageOf(error)}
    </Alert>
  );
}

interface LoadedProps<T> {
  query: { data: T | undefined; error: Error | null; refetch: () => unknown };
  /** Shown for an empty array. */
  empty?: ReactNode;
  children: (data: T) => ReactNode;
}

/** A query's data, or its state. A passing fault or an ended session leaves the data, and so the forms, in place. */
export function Loaded<T>({ query: { data, error, refetch }, empty, children }: LoadedProps<T>): ReactNode {
  const mayPass = isPassing(error) || (error instanceof ApiError && error.status === 401);
  if (error && (data === undefined || !mayPass)) return <Failure error={error} retry={refetch} />;
  if (data === undefined) return <Loading />;
  return empty && Array.isArray(data) && data.length === 0 ? empty : children(data);
}

export function ShowMore({ list }: { list: Pick<List<unknown>, 'hasMore' | 'isFetching' | 'loadMore'> }): ReactNode {
  if (!list.hasMore) return null;
  return (
    <Center mt="sm">
      <Button variant="subtle" loading={list.isFetching} onClick={list.loadMore}>
        {t.common.showMore}
      </Button>
    </Center>
  );
}
