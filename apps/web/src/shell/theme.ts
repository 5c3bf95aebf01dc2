import { createTheme, type CSSVariablesResolver } from '@mantine/core';
import { t } from '../texts/index.js';

export const theme = createTheme({
  primaryColor: 'indigo',
  primaryShade: 8,
  defaultRadius: 'md',
  cursorType: 'pointer',
  respectReducedMotion: true,
  headings: {
    fontWeight: '600',
    sizes: { h1: { fontSize: '1.45rem' }, h2: { fontSize: '1.05rem' }, h3: { fontSize: '0.9rem' } },
  },
  components: {
    Modal: {
      defaultProps: { closeButtonProps: { 'aria-label': t.common.close } },
      styles: { title: { fontWeight: 600 } },
    },
    Menu: { defaultProps: { shadow: 'md', position: 'bottom-end', withInitialFocusPlaceholder: false } },
    Notification: { styles: { description: { color: 'var(--mantine-color-text)' } } },
    Badge: { defaultProps: { variant: 'light', tt: 'none', fw: 600 } },
    PasswordInput: { defaultProps: { visibilityToggleButtonProps: { 'aria-label': t.session.showPassword } } },
  },
});

/** Mantine's own greys and reds are too faint for small text. */
export const cssVariables: CSSVariablesResolver = ({ colors }) => ({
  variables: {},
  light: {
    '--mantine-color-dimmed': '#5c636b',
    '--mantine-color-placeholder': '#6a727a',
    '--mantine-color-error': colors.red[9],
    '--mantine-color-red-text': colors.red[9],
    '--mantine-color-green-light-color': '#1b5e2a',
    '--mantine-color-teal-light-color': '#065f46',
    '--mantine-color-yellow-light-color': '#7a4a00',
    '--mantine-color-orange-light-color': '#963200',
    '--mantine-color-red-light-color': '#a51d1d',
    '--surface-quiet': colors.gray[0],
    '--surface-hover': colors.gray[1],
    '--surface-chosen': colors.indigo[0],
    '--line': colors.gray[2],
  },
  dark: {
    '--mantine-color-dimmed': '#a8abb0',
    '--mantine-color-placeholder': '#9b9ea3',
    '--mantine-color-error': colors.red[4],
    '--mantine-color-anchor': colors.indigo[3],
    '--surface-quiet': colors.dark[8],
    '--surface-hover': colors.dark[6],
    '--surface-chosen': '#2a3150',
    '--line': colors.dark[5],
  },
});
