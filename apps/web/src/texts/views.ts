import { count } from './plural.js';

export const forms = {
  complete: 'Fill in for me',
  completed: (n: number) =>
    n === 0 ? 'Nothing was found to fill in.' : `${count(n, 'field was', 'fields were')} filled in.`,
  typeToFind: 'Type to find',
  typeMore: (n: number) => `Type at least ${count(n, 'character', 'characters')}`,
  clear: (label: string) => `Clear ${label}`,
  noMatch: 'Nothing matches',
};

export const reports = {
  title: 'Reports',
  none: { title: 'No reports', hint: 'An administrator adds reports as plugins.' },
  missing: { title: 'There is no such report', hint: 'It has been switched off, or is not meant for you.' },
  run: 'Run',
  item: 'Item',
  rows: (n: number) => count(n, 'row', 'rows'),
  empty: { title: 'No rows', hint: 'Nothing matches what you filled in.' },
  asCsv: 'CSV with commas',
  asSemicolonCsv: 'CSV with semicolons',
};

export const views = {
  view: 'View',
  standardView: 'Standard view',
  filter: 'Filter',
  nothing: { title: 'Nothing in this view', hint: 'Change the filter, or go back to the standard view.' },
  columns: { title: 'Title', version: 'Version', createdBy: 'Created by' },
  search: 'Kind of search',
  standardSearch: 'Standard search',
  noSuchSearch: { title: 'There is no such search', hint: 'It has been switched off, or is not meant for you.' },
  moreThan: (n: number) => `More than ${count(n, 'result', 'results')}`,
};
