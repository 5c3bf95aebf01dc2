/** OpenKM's criteria of a search. */
export interface QueryParams {
  content?: string;
  name?: string;
  /** Bits: 1 documents, 2 folders, 4 mails. */
  domain: number;
  keywords?: string[];
  categories?: string[];
  properties?: { key: string; value: string }[];
  author?: string;
  mimeType?: string;
  /** ISO 8601. */
  lastModifiedFrom?: string;
  lastModifiedTo?: string;
  mailSubject?: string;
  mailFrom?: string;
  mailTo?: string;
  path?: string;
  operator?: 'and' | 'or';
  /** In Lucene's syntax. */
  statementQuery?: string;
}

export const DOMAINS = { document: 1, folder: 2, mail: 4, all: 7 };
