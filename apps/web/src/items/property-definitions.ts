import { api, type Schemas } from '../api/client.js';
import { useList, type List } from '../api/queries.js';

export type PropertyGroup = Schemas['PropertyGroup'];
export type Field = Schemas['Field'];

export const usePropertyGroups = (): List<PropertyGroup> =>
  useList(['property-groups'], () => api.GET('/property-groups'));

export const hasValidator = ({ validators = [] }: Field, ...types: string[]): boolean =>
  validators.some(({ type }) => types.includes(type));

export const isNumeric = (field: Field): boolean => hasValidator(field, 'num', 'dec', 'min', 'max');

export const holdsValue = ({ element }: Field): boolean => element !== 'text' && element !== 'separator';
