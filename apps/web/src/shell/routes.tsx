import { Button } from '@mantine/core';
import { CircleAlert } from 'lucide-react';
import { Component, Suspense, type ReactNode } from 'react';
import { Route, Switch, useLocation } from 'wouter';
import { isAdmin, useUser } from '../session/user.js';
import { Empty, Loading } from '../shared/states.js';
import { t } from '../texts/index.js';
import { NoSuchPage } from './no-such-page.js';
import { PAGES } from './pages.js';

interface BoundaryProps {
  address: string;
  children: ReactNode;
}

/** Also catches a page whose code cannot be loaded, as after an upgrade. */
class Boundary extends Component<BoundaryProps, { broken: boolean }> {
  override state = { broken: false };

  static getDerivedStateFromError = (): { broken: boolean } => ({ broken: true });

  override componentDidUpdate(before: BoundaryProps): void {
    if (before.address !== this.props.address) this.setState({ broken: false });
  }

  override render(): ReactNode {
    if (!this.state.broken) return this.props.children;
    return (
      <Empty icon={CircleAlert} title={t.errors.broken} hint={t.errors.brokenHint}>
        <Button onClick={() => location.reload()}>{t.errors.reload}</Button>
      </Empty>
    );
  }
}

export function Routes(): ReactNode {
  const user = useUser();
  const [address] = useLocation();
  return (
    <Boundary address={address}>
      <Suspense fallback={<Loading />}>
        <Switch>
          {PAGES.filter(({ adminOnly }) => !adminOnly || isAdmin(user)).map(({ path, component: Content }) => (
            <Route key={path} path={path}>
              <Content />
            </Route>
          ))}
          <Route component={NoSuchPage} />
        </Switch>
      </Suspense>
    </Boundary>
  );
}
