import { Button } from '@mantine/core';
import { Compass } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { Page } from '../shared/page.js';
import { Empty } from '../shared/states.js';
import { t } from '../texts/index.js';

export function NoSuchPage(): ReactNode {
  return (
    <Page title={t.errors.noPage}>
      <Empty icon={Compass} title={t.errors.missing} hint={t.errors.noPageHint}>
        <Button component={Link} href="/" variant="default">
          {t.navigation.home}
        </Button>
      </Empty>
    </Page>
  );
}
