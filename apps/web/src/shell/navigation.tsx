import { NavLink } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { isAdmin, useUser } from '../session/user.js';
import { LINKS } from './pages.js';

export function Navigation(): ReactNode {
  const user = useUser();
  const [address] = useLocation();
  return LINKS.filter(({ adminOnly }) => !adminOnly || isAdmin(user)).map(({ to, label, icon: Icon }) => (
    <NavLink
      key={to}
      component={Link}
      href={to}
      label={label}
      leftSection={<Icon size={18} />}
      active={address === to}
    />
  ));
}
