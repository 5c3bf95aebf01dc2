/** @type {import('chancery/plugin').FieldValidatorPlugin} */
export default {
  kind: 'field-validator',
  name: 'example-field-validator',
  description: 'Refuses a value that another item has in the same field, among the items that the user can read.',
  async validate({ value, field, form, item, repository }) {
    const { items } = await repository.search(`${field.name}:"${value.replaceAll('"', ' ')}"`);
    const rival = items.find(({ id, properties }) => id !== item?.id && properties[form.name]?.[field.name] === value);
    return rival ? `${rival.name} already has this value.` : null;
  },
};
