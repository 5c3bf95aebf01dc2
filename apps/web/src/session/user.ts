import { createContext, use } from 'react';
import type { Schemas } from '../api/client.js';

export type User = Schemas['User'];

export const UserContext = createContext<User | null>(null);

export const useUser = (): User => use(UserContext)!;

export const isAdmin = (user: User): boolean => user.roles.includes('ROLE_ADMIN');
