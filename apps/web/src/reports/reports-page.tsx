import { Anchor, Stack, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Table2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { api, bodyOf, withQuery } from '../api/client.js';
import { useAddress } from '../shared/address.js';
import { Page } from '../shared/page.js';
import { Empty, Loaded } from '../shared/states.js';
import { useViews, type Views } from '../shared/views.js';
import { t } from '../texts/index.js';
import { ReportForm } from './report-form.js';

type Report = Views['reports'][number];

function ReportPage({ report: { name, label, description } }: { report: Report }): ReactNode {
  const query = useQuery({
    queryKey: ['report-form', name],
    queryFn: ({ signal }) => bodyOf(api.GET('/reports/{name}/form', { params: { path: { name } }, signal })),
    refetchOnWindowFocus: false,
  });
  const above = (
    <Anchor component={Link} href="/reports" size="sm">
      {t.reports.title}
    </Anchor>
  );
  return (
    <Page title={label} {...{ description, above }}>
      <Loaded query={query}>{(form) => <ReportForm {...{ name, label, form }} />}</Loaded>
    </Page>
  );
}

function ReportList({ reports }: { reports: Report[] }): ReactNode {
  if (reports.length === 0) return <Empty icon={Table2} {...t.reports.none} />;
  return (
    <Stack component="ul" m={0} p={0} className="wrap-anywhere" style={{ listStyle: 'none' }}>
      {reports.map(({ name, label, description }) => (
        <li key={name}>
          <Anchor component={Link} href={withQuery('/reports', { name })} fw={600}>
            {label}
          </Anchor>
          <Text size="sm" c="dimmed">
            {description}
          </Text>
        </li>
      ))}
    </Stack>
  );
}

export default function ReportsPage(): ReactNode {
  const name = useAddress()[0].get('name');
  const views = useViews();
  const report = views.data?.reports.find((each) => each.name === name);
  if (report) return <ReportPage key={name} report={report} />;
  return (
    <Page title={t.reports.title}>
      <Loaded query={views}>
        {({ reports }) => (name ? <Empty icon={Table2} {...t.reports.missing} /> : <ReportList reports={reports} />)}
      </Loaded>
    </Page>
  );
}
