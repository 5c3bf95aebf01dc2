import { api, type Schemas } from '../api/client.js';
import { useList, type List } from '../api/queries.js';

export const useSavedSearches = (): List<Schemas['SavedSearch']> =>
  useList(['saved-searches'], () => api.GET('/saved-searches', { params: { query: { limit: 1000 } } }));
