export const common = {
  product: 'Chancery',
  windowTitle: (page: string) => `${page} – Chancery`,
  loading: 'Loading',
  tryAgain: 'Try again',
  showMore: 'Show more',
  close: 'Close',
  cancel: 'Cancel',
  save: 'Save',
  saved: 'Saved.',
  create: 'Create',
  edit: 'Edit',
  delete: 'Delete',
  remove: 'Remove',
  undo: 'Undo',
  name: 'Name',
  yes: 'Yes',
  no: 'No',
};

export const errors = {
  unreachable: 'The server cannot be reached.',
  status: (status: number) => `The server answered with status ${status}.`,
  tryAgainSoon: 'Try again in a moment.',
  notDone: 'That did not work',
  notLoaded: 'This could not be loaded',
  missing: 'There is nothing here',
  missingHint: 'It has been deleted, or you have no access to it. Ask the person who gave you the link.',
  noPage: 'Page not found',
  noPageHint: 'Check the address, or start again from the home page.',
  broken: 'This page could not be shown',
  brokenHint: 'The connection may have dropped, or Chancery has been updated.',
  reload: 'Load the page again',
};

export const session = {
  signInTitle: 'Sign in to Chancery',
  userName: 'User name',
  password: 'Password',
  showPassword: 'Show what is typed',
  signIn: 'Sign in',
  signOut: 'Sign out',
  ended: 'Your session has ended. Sign in to go on where you were.',
  someoneElse: 'Sign in as someone else',
  signedInAs: (name: string) => `Signed in as ${name}`,
  menuOf: (name: string) => `Account of ${name}`,
};

export const navigation = {
  main: 'Main',
  menu: 'Menu',
  skip: 'Skip to the content',
  home: 'Home',
  bookmarks: 'Bookmarks',
  account: 'Account',
  administration: 'Administration',
  savedSearches: 'Saved searches',
  schemes: { light: 'Light', dark: 'Dark', auto: 'As the device' },
};
