import { Divider, Group, SegmentedControl, Stack, Text, Title } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { EyeOff, ScanText } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { api, apiUrl, bodyOf, type Item } from '../api/client.js';
import { ApiError } from '../api/errors.js';
import { kindOf } from '../items/item-icon.js';
import { ItemLinks } from '../items/item-links.js';
import { at, useChildren } from '../items/queries.js';
import { useAddress } from '../shared/address.js';
import { formatSize, formatTime } from '../shared/format.js';
import { Empty, Failure, Loaded, ShowMore } from '../shared/states.js';
import { t } from '../texts/index.js';
import classes from './document.module.css';
import { ExtractionState } from './extraction-state.js';
import { Facts } from './facts.js';
import { withoutHeaders } from './mail-body.js';

const PAGES_AT_ONCE = 50;
const PAGE_WIDTH = 1400;
const TEXT_BYTES = 200_000;

async function readText(id: string): Promise<{ text: string; cut: boolean }> {
  const headers = { range: `bytes=0-${TEXT_BYTES - 1}` };
  try {
    const bytes = await bodyOf(api.GET('/items/{id}/text', { ...at(id), headers, parseAs: 'arrayBuffer' }));
    // As a stream, the decoder holds back a character that was cut in two.
    return { text: new TextDecoder().decode(bytes, { stream: true }), cut: bytes?.byteLength === TEXT_BYTES };
  } catch (error) {
    if (error instanceof ApiError && error.status === 416) return { text: '', cut: false };
    throw error;
  }
}

/** Whatever the file is, even HTML, its words are shown as text. */
function Words({ item: { id, sha256, extraction, mimeType, mail } }: { item: Item }): ReactNode {
  const query = useQuery({
    queryKey: ['text', id, sha256, extraction?.state],
    queryFn: () => readText(id),
    staleTime: 'static',
  });
  const empty = extraction?.state === 'pending' ? t.document.textPending : t.document.noText;
  return (
    <Loaded query={query}>
      {({ text, cut }) =>
        text.trim() ? (
          <>
            <Text
              size="sm"
              className="keep-lines"
              dir="auto"
              ff={/csv|json|\/xml/.test(mimeType!) ? 'monospace' : undefined}
            >
              {withoutHeaders(text, mail)}
            </Text>
            {cut && <Divider mt="md" label={t.document.textCut} />}
          </>
        ) : (
          <Empty icon={ScanText} {...empty} />
        )
      }
    </Loaded>
  );
}

function PageImage({ item, page }: { item: Item; page: number }): ReactNode {
  const [failed, setFailed] = useState(false);
  if (failed) return <Failure error={t.document.pageFailed(page)} retry={() => setFailed(false)} />;
  return (
    <img
      className={classes.page}
      data-picture={(kindOf(item) === 'image' && page === 1) || undefined}
      src={apiUrl(`/items/${item.id}/pages/${page}`, { width: PAGE_WIDTH, of: item.sha256 })}
      alt={t.document.page(page)}
      loading="lazy"
      onError={() => setFailed(true)}
    />
  );
}

function Pages({ item }: { item: Item }): ReactNode {
  const [shown, setShown] = useState(PAGES_AT_ONCE);
  const query = useQuery({
    queryKey: ['preview', item.id, item.sha256],
    queryFn: () => bodyOf(api.GET('/items/{id}/preview', at(item.id))),
    staleTime: 'static',
  });
  return (
    <Loaded query={query}>
      {({ kind, pages, notice }) =>
        kind === 'none' ? (
          <Empty icon={EyeOff} title={t.document.noPreview} hint={`${notice ?? ''} ${t.document.noPreviewHint}`} />
        ) : (
          <>
            {notice && (
              <Text size="xs" c="dimmed">
                {notice}
              </Text>
            )}
            {kind === 'text' ? (
              <Sheet item={item} />
            ) : (
              <>
                {Array.from({ length: Math.min(pages, shown) }, (_, index) => (
                  <PageImage key={index} item={item} page={index + 1} />
                ))}
                <ShowMore
                  list={{ hasMore: pages > shown, isFetching: false, loadMore: () => setShown(shown + PAGES_AT_ONCE) }}
                />
              </>
            )}
          </>
        )
      }
    </Loaded>
  );
}

function MailHead({ id, mail }: { id: string; mail: NonNullable<Item['mail']> }): ReactNode {
  const attachments = useChildren(id);
  const labels = t.document.mail;
  return (
    <Stack gap="sm" mb="md">
      <Title order={2} className="wrap-anywhere">
        {mail.subject || labels.noSubject}
      </Title>
      <Facts
        facts={[
          [labels.from, mail.from],
          ...(['to', 'cc', 'bcc'] as const).map((field): [string, string] => [labels[field], mail[field].join(', ')]),
          [labels.sentAt, mail.sentAt && formatTime(mail.sentAt)],
        ]}
      />
      <Loaded query={attachments}>
        {(items) =>
          items.length > 0 && (
            <div>
              <Title order={3}>{labels.attachments(items.length)}</Title>
              <ItemLinks items={items} describe={({ size }) => formatSize(size ?? 0)} />
            </div>
          )
        }
      </Loaded>
      <Divider />
    </Stack>
  );
}

function Sheet({ item }: { item: Item }): ReactNode {
  return (
    <div className={classes.sheet}>
      {item.mail && <MailHead id={item.id} mail={item.mail} />}
      <Words item={item} />
    </div>
  );
}

const isPlainText = (item: Item): boolean => ['mail', 'text'].includes(kindOf(item)) || item.mimeType === 'text/csv';

/** Plain text has pages only if a converter plugin draws them. */
function useHasPages(item: Item): boolean {
  const { data: converters } = useQuery({
    queryKey: ['converters', item.id, item.name, item.mimeType],
    queryFn: () => bodyOf(api.GET('/items/{id}/converters', at(item.id))),
    enabled: isPlainText(item),
  });
  return !isPlainText(item) || Boolean(converters?.total);
}

export function Preview({ item }: { item: Item }): ReactNode {
  const [address, changeAddress] = useAddress();
  const hasPages = useHasPages(item);
  const view = !hasPages || address.get('view') === 'text' ? 'text' : 'pages';
  return (
    <Stack gap={8}>
      <Group justify="space-between" mih={36} gap="xs">
        <ExtractionState item={item} />
        {hasPages && (
          <SegmentedControl
            size="xs"
            aria-label={t.document.preview}
            data={[
              { value: 'pages', label: t.document.preview },
              { value: 'text', label: t.document.text },
            ]}
            value={view}
            onChange={(chosen) => changeAddress({ view: chosen }, { replace: true })}
          />
        )}
      </Group>
      <section key={item.sha256} className={classes.preview} aria-label={t.document.preview} tabIndex={0}>
        {view === 'text' ? <Sheet item={item} /> : <Pages item={item} />}
      </section>
    </Stack>
  );
}
