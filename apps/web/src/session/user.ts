import { createContext, use } from 'react';
import type { Schemas } from '../api/client.js';
import { queryClient } from '../api/queries.js';

export type User = Schemas['User'];

export const UserContext = createContext<User | null>(null);

export const useUser = (): User => use(UserContext)!;

export const ME = ['me'];

/** For code outside components. */
export const currentUser = (): User => queryClient.getQueryData<User>(ME)!;

export const isAdmin = (user: User): boolean => user.roles.includes('ROLE_ADMIN');
