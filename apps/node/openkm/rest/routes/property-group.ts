import { buffer } from 'node:stream/consumers';
import { z } from 'zod';
import { holdsValue, type Field, type FieldValue, type PropertyGroup, type Values } from '#libs/forms';
import { OkmException, propertyText, valuesIn } from '#libs/openkm';
import { list, plain } from '../answers.js';
import { flag, many, text, textOrEmpty } from '../parameters.js';
import { route, type Route } from '../route.js';
import type { Bean } from '../wire/bean.js';
import { upTo } from '../wire/file-part.js';
import { routesOn } from './nodes.js';

const MAX_DEFINITION_BYTES = 2 ** 20;
const CLASSES: Partial<Record<Field['element'], string>> = {
  ...{ input: 'Input', suggestbox: 'SuggestBox', textarea: 'TextArea', checkbox: 'CheckBox', select: 'Select' },
  ...{ button: 'Button', separator: 'Separator' },
};

const on = routesOn('node');
const grouped = { grpName: text };
const groupList = list('propertyGroups', 'propertyGroup');
const elementList = list('formElementsComplex', 'formElementComplex');

export const SIMPLE_PROPERTIES = { bean: 'simplePropertiesGroup', item: 'simplePropertyGroup' };
export const simpleProperties = {
  simplePropertyGroup: many(z.object({ name: text, value: textOrEmpty })).transform(
    (pairs) => new Map(pairs.map(({ name, value }) => [name, value])),
  ),
};

const elements = many(
  z.object({ name: text, value: textOrEmpty, options: many(z.object({ value: textOrEmpty, selected: flag }), 10_000) }),
).transform((given) => {
  const chosen = (options: (typeof given)[0]['options']): string[] =>
    options.filter((one) => one.selected).map((one) => one.value);
  return new Map<string, FieldValue>(
    given.map(({ name, value, options }) => [name, options.length > 0 ? chosen(options) : value]),
  );
});

const groupBean = ({ label, name, readonly, visible }: PropertyGroup): Bean => ({ label, name, readonly, visible });

/** Without `values` it is the empty form, in which the options that the definition selects are selected. */
function elementBean(field: Field, values?: Values): Bean {
  const value = values?.[field.name];
  const options = field.element === 'select' ? field.options : [];
  return {
    height: field.height ?? '25px',
    label: field.label,
    name: field.name,
    objClass: CLASSES[field.element] && `com.openkm.bean.form.${CLASSES[field.element]}`,
    options: options.map((option) => ({
      label: option.label,
      selected: values ? [value].flat().includes(option.value) : option.selected,
      value: option.value,
    })),
    readonly: holdsValue(field) && field.readonly,
    type: 'type' in field ? field.type : undefined,
    validators: (holdsValue(field) ? field.validators : []).map((validator) => ({
      parameter: 'parameter' in validator ? validator.parameter : '',
      type: validator.type,
    })),
    value: holdsValue(field) ? propertyText(field, value) : undefined,
    width: field.width ?? '100px',
  };
}

export const PROPERTY_GROUP_ROUTES: Route[] = [
  on('PUT propertyGroup/addGroup', { takes: grouped }, async (item, { actor, propertyTexts }, { grpName }) => {
    const group = await propertyTexts.group(grpName);
    if (!valuesIn(item.require(actor, 'write'), grpName)) await propertyTexts.set(actor, item.id, group, new Map());
  }),
  on('DELETE propertyGroup/removeGroup', { takes: grouped }, async (item, call, { grpName }) => {
    if (valuesIn(item.require(call.actor, 'write'), grpName)) await call.groups.remove(call.actor, item.id, grpName);
    else await call.propertyTexts.group(grpName);
  }),
  on('GET propertyGroup/hasGroup', { takes: grouped, gives: plain }, (item, _, { grpName }) =>
    Boolean(valuesIn(item, grpName)),
  ),
  on('GET propertyGroup/getGroups', { gives: groupList }, async (item, { groups }) =>
    (await groups.list()).filter(({ name }) => valuesIn(item, name)).map(groupBean),
  ),
  route('GET propertyGroup/getAllGroups', { gives: groupList }, async (_, { actor, groupForms }) =>
    (await groupForms.offeredTo(actor)).map(groupBean),
  ),
  on('GET propertyGroup/getProperties', { takes: grouped, gives: elementList }, async (item, call, { grpName }) => {
    const { name } = await call.propertyTexts.group(grpName);
    const { fields } = await call.groupForms.prepare(call.actor, item.id, name);
    return fields.map((field) => elementBean(field, valuesIn(item, name)));
  }),
  route('GET propertyGroup/getPropertyGroupForm', { takes: grouped, gives: elementList }, async ({ grpName }, call) =>
    (await call.propertyTexts.group(grpName)).fields.map((field) => elementBean(field)),
  ),
  on(
    'GET propertyGroup/getPropertiesSimple',
    { takes: grouped, gives: list(SIMPLE_PROPERTIES.bean, SIMPLE_PROPERTIES.item) },
    async (item, { propertyTexts }, { grpName }) =>
      (await propertyTexts.group(grpName)).fields
        .filter(holdsValue)
        .map((field) => ({ name: field.name, value: propertyText(field, valuesIn(item, grpName)?.[field.name]) })),
  ),
  on(
    'PUT propertyGroup/setProperties',
    {
      body: { bean: 'formElementsComplex', item: 'formElementComplex' },
      takes: { ...grouped, formElementComplex: elements },
    },
    async ({ id }, { actor, propertyTexts }, given) =>
      propertyTexts.set(actor, id, await propertyTexts.group(given.grpName), given.formElementComplex),
  ),
  on(
    'PUT propertyGroup/setPropertiesSimple',
    { body: SIMPLE_PROPERTIES, takes: { ...grouped, ...simpleProperties } },
    async ({ id }, { actor, propertyTexts }, given) =>
      propertyTexts.set(actor, id, await propertyTexts.group(given.grpName), given.simplePropertyGroup),
  ),
  on(
    'GET propertyGroup/getSuggestions',
    { takes: { ...grouped, propName: text }, gives: list('suggestions', 'suggestion') },
    async ({ id }, { actor, groupForms, propertyTexts }, { grpName, propName }) => {
      const field = (await propertyTexts.group(grpName)).fields.find(({ name }) => name === propName);
      if (!field) throw new OkmException('NoSuchProperty', propName);
      if (field.element !== 'select' || !field.suggestion) return [];
      return (await groupForms.suggest(actor, id, grpName, { field: propName, text: '', limit: 1000 })).map(
        ({ value }) => value,
      );
    },
  ),
  route(
    'POST propertyGroup/registerDefinition',
    { admin: true, body: { file: 'pgDef' } },
    async (_, { actor, file, groups }) =>
      groups.define(actor, await buffer(upTo(MAX_DEFINITION_BYTES, 'The definitions', file.bytes))),
  ),
];
