import { withQuery } from '../api/client.js';

export const designerAddress = (workflow?: string, version?: number): string =>
  withQuery('/designer', { workflow, version });

export const runAddress = (id: string): string => `/runs/${id}`;

export const taskAddress = (id: string): string => `/tasks/${id}`;
