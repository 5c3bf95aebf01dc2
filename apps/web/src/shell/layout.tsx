import { Anchor, AppShell, Burger, Group, Text } from '@mantine/core';
import { useDisclosure, useWindowEvent } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { SearchBox } from '../search/search-box.js';
import { t } from '../texts/index.js';
import { UploadPanel } from '../upload/upload-panel.js';
import logo from './logo.svg';
import { Navigation } from './navigation.js';
import { Routes } from './routes.js';
import { UserMenu } from './user-menu.js';

const NAVIGATION_WIDTH = 256;

export function Layout(): ReactNode {
  const [opened, { toggle, close }] = useDisclosure();
  // The router fires this for a link. On going back, the browser restores the position itself.
  useWindowEvent('pushState', () => scrollTo(0, 0));
  return (
    <AppShell
      header={{ height: 60 }}
      navbar={{ width: NAVIGATION_WIDTH, breakpoint: 'sm', collapsed: { mobile: !opened } }}
      padding={{ base: 'sm', sm: 'lg' }}
    >
      <AppShell.Header>
        <Anchor href="#content" className="skip-link">
          {t.navigation.skip}
        </Anchor>
        <Group h="100%" px="md" gap="sm" wrap="nowrap">
          <Burger
            opened={opened}
            onClick={toggle}
            hiddenFrom="sm"
            size="sm"
            aria-label={t.navigation.menu}
            aria-expanded={opened}
          />
          <Anchor
            component={Link}
            href="/"
            underline="never"
            c="inherit"
            visibleFrom="sm"
            w={NAVIGATION_WIDTH - 8}
            flex="none"
          >
            <Group gap="xs">
              <img src={logo} alt="" width={30} height={30} />
              <Text fw={600} size="lg">
                {t.common.product}
              </Text>
            </Group>
          </Anchor>
          <SearchBox />
          <UserMenu />
        </Group>
      </AppShell.Header>
      <AppShell.Navbar
        aria-label={t.navigation.main}
        className="navigation"
        mod={{ opened }}
        onClick={({ target }) => (target as Element).closest('a') && close()}
      >
        <Navigation />
      </AppShell.Navbar>
      <AppShell.Main id="content" tabIndex={-1}>
        <Routes />
        <UploadPanel />
      </AppShell.Main>
    </AppShell>
  );
}
