import { expect, test } from 'vitest';
import { parseWorkflowForms } from '#libs/forms';
import { KINDS, newChild, newField, TAGS } from './catalogue.js';
import { element, fieldsOf, readForm, withAttribute, withFields, writeForm, type FormElement } from './form-xml.js';

const xmlOf = (fields: FormElement[]): string => writeForm(withFields(readForm(''), 'review', fields));

test('comments, the document type and unknown attributes survive the builder', () => {
  const xml = `<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE workflow-forms SYSTEM "workflow-forms.dtd">
<!-- for invoices -->
<workflow-forms>
  <workflow-form task="review">
    <!-- gross -->
    <input label="R&amp;D &lt;total&gt;" name="total" colour="red">
      <validator type="regexp" parameter="\\d+ &quot;€&quot;"/>
    </input>
    <!-- <input name="old"/> -->
  </workflow-form>
</workflow-forms>
<!-- the end -->`;
  expect(writeForm(readForm(xml))).toBe(xml);
});

test.each(['a & b', '<b>"x"</b>', "it's", 'two\nlines\tand a tab', '&amp;', '請求書 🧾'])(
  'the server reads the label %j as it was typed',
  (label) => {
    const xml = xmlOf([newField('input', label, [])]);
    expect(fieldsOf(readForm(xml), 'review')[0].attributes.label).toBe(label);
    expect(parseWorkflowForms(xml)[0].fields[0].label).toBe(label);
  },
);

test('the server accepts every element that the builder makes, twice over and with its children', () => {
  const fields: FormElement[] = [];
  for (const tag of [...TAGS, ...TAGS]) {
    fields.push({ ...newField(tag, tag, fields), children: KINDS[tag].children.map(newChild) });
  }
  expect(parseWorkflowForms(xmlOf(fields))[0].fields.map((field) => field.element)).toEqual([...TAGS, ...TAGS]);
});

test('the server knows every attribute and choice that the builder offers', () => {
  for (const tag of TAGS) {
    for (const { name, choices, flag } of KINDS[tag].attributes) {
      for (const value of choices ?? [flag === undefined ? '1' : String(!flag)]) {
        const [field] = parseWorkflowForms(xmlOf([withAttribute(newField(tag, tag, []), name, value)]))[0].fields;
        expect(String({ ...field }[name as 'name']), `${tag} ${name}`).toBe(value);
      }
    }
  }
});

test('of several forms, only that of the task is changed', () => {
  const document = readForm(
    '<workflow-forms><workflow-form task="a"><text name="x" label=""/></workflow-form><workflow-form task="b"/></workflow-forms>',
  );
  const changed = writeForm(withFields(document, 'b', [element('text', { name: 'y', label: '' })]));
  expect(parseWorkflowForms(changed).map(({ fields }) => fields.map(({ name }) => name))).toEqual([['x'], ['y']]);
});

test('XML that is not well-formed is refused, not repaired', () => {
  expect(() => readForm('<workflow-form>\n<input></workflow-form>')).toThrow(/^2:/);
});
