import { z } from 'zod';

export const flag = z.union([z.boolean(), z.stringbool()], { error: 'must be true or false' });
export const text = z.string().min(1);
export const whole = (min: number, max: number): z.ZodType<number> =>
  z
    .union([z.number(), z.string().regex(/^\d+$/).transform(Number)], { error: 'must be a whole number' })
    .pipe(z.int().min(min).max(max));
export const oneOf = <const T extends string>(...values: [T, ...T[]]): z.ZodType<T> =>
  z.string().toLowerCase().pipe(z.enum(values));
export const url = (protocol: RegExp): z.ZodType<string> => z.url({ protocol });

export const timeZone = z.string().refine((zone) => {
  try {
    return Boolean(new Intl.DateTimeFormat('en', { timeZone: zone }));
  } catch {
    return false;
  }
}, 'must be a time zone such as Europe/Madrid');

export const DAY = 86_400;
export const MB = 2 ** 20;

export interface SettingDefinition<T = unknown> {
  type: z.ZodType<T>;
  default: T;
  about: string;
  /** An administrator can change it while the cluster runs; the value then lives in the database. */
  runtime?: boolean;
  secret?: boolean;
}

type Traits = Pick<SettingDefinition, 'runtime' | 'secret'>;
export const setting = <T>(
  type: z.ZodType<T>,
  fallback: NoInfer<T>,
  about: string,
  traits: Traits = {},
): SettingDefinition<T> => ({
  type,
  default: fallback,
  about,
  ...traits,
});
export const optional = <T>(type: z.ZodType<T>, about: string, traits?: Traits): SettingDefinition<T | undefined> =>
  setting<T | undefined>(type, undefined, about, traits);
export const runtime = { runtime: true };
export const secret = { secret: true };
