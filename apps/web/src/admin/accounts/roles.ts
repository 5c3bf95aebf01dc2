import { api, type Schemas } from '../../api/client.js';
import { useList, type List } from '../../api/queries.js';

export const USER_ROLE = 'ROLE_USER';
export const BUILT_IN_ROLES = ['ROLE_ADMIN', USER_ROLE];

export const useRoles = (): List<Schemas['Role']> =>
  useList(['admin', 'roles'], (cursor) => api.GET('/roles', { params: { query: { cursor, limit: 1000 } } }));
