import { RIGHTS } from '#libs/repository';

type Right = (typeof RIGHTS)[number];

const BITS: Record<Right, number> = { read: 1, write: 2, delete: 4, security: 8 };

export const bitsOf = (rights: readonly Right[]): number => rights.reduce((bits, right) => bits | BITS[right], 0);

/** OpenKM's extended bits, from 1024 up, stand for no right. */
export const rightsOfBits = (bits: number): Right[] => RIGHTS.filter((right) => bits & BITS[right]);
