import type { ReactNode } from 'react';
import { Link, Redirect, Route, Switch, useRoute } from 'wouter';
import { NoSuchPage } from '../shell/no-such-page.js';
import { t } from '../texts/index.js';
import { ADMIN_PAGES } from './pages.js';
import classes from './tabs.module.css';

const andBelow = (path: string): string => `${path}/*?`;

/** On a phone the bar is wider than the screen. */
function reveal(tab: HTMLElement | null): void {
  tab?.scrollIntoView({ block: 'nearest', inline: 'center' });
}

function Tab({ path, label }: { path: string; label: string }): ReactNode {
  const [current] = useRoute(andBelow(path));
  return (
    <Link href={path} className={classes.tab} {...(current && { 'aria-current': 'page', ref: reveal })}>
      {label}
    </Link>
  );
}

export default function Administration(): ReactNode {
  return (
    <div className={classes.frame}>
      <nav aria-label={t.navigation.administration} className={classes.tabs}>
        {ADMIN_PAGES.map(({ path, label }) => (
          <Tab key={path} path={path} label={label} />
        ))}
      </nav>
      <Switch>
        <Route path="/admin">
          <Redirect to={ADMIN_PAGES[0].path} replace />
        </Route>
        {ADMIN_PAGES.map(({ path, component: Content }) => (
          <Route key={path} path={andBelow(path)}>
            <Content />
          </Route>
        ))}
        <Route component={NoSuchPage} />
      </Switch>
    </div>
  );
}
