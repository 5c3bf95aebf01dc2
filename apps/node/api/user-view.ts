import { z } from 'zod';
import type { User } from '#libs/identity';
import { timestamp } from './shapes.js';

export const newPassword = z.string().min(1).max(1_000);
export const email = z.email({ pattern: z.regexes.unicodeEmail }).max(320).nullable();

export const userShape = z
  .object({
    name: z.string(),
    email: z.string().nullable(),
    roles: z.array(z.string()),
    active: z.boolean(),
    createdAt: timestamp,
  })
  .meta({ id: 'User' });

export type UserView = z.infer<typeof userShape>;

export const userView = ({ name, email, roles, active, createdAt }: User): UserView => ({
  name,
  email,
  roles,
  active,
  createdAt: createdAt.toISOString(),
});
