import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { parsePropertyGroups, parseWorkflowForms } from './index.js';
import { fieldsOf, groupXml, input, validator } from './testing/builders.js';

const refusal = (message: RegExp) =>
  expect.objectContaining({ code: 'invalid-definition', message: expect.stringMatching(message) });
const labelled = (label: string) => groupXml(`<input label="${label}" name="f"/>`);
const labelIn = (xml: Buffer | string) => parsePropertyGroups(xml)[0].fields[0].label;

describe('property groups', () => {
  it('are read into plain JSON, with defaults filled in', () => {
    const groups = parsePropertyGroups(
      groupXml(
        `<input label="Ends" name="ends" type="date" width="90px" hint="Last day"><validator/></input>
         <textarea label="Terms" name="terms" height="4em" readonly="true">${validator('maxlen', '9')}</textarea>
         <checkbox label="Signed" name="signed"/>
         <select label="Use" name="use" type="multiple" suggestion="uses">
           <option label="Shop" value="shop" selected="true"/><option label="Store" value="store"/>
         </select>
         <suggestbox label="Town" name="town" filterQuery="a {0}" valueQuery="b" dialogTitle="Towns" filterMinLen="2"/>
         <text label="Ask first" name="note"/><separator label="" name="note"/>`,
        'visible="false"',
      ),
    );
    expect(JSON.parse(JSON.stringify(groups))).toStrictEqual(groups);
    expect(groups).toMatchObject([{ name: 'okg:lease', label: 'Lease', visible: false, readonly: false }]);
    expect(groups[0].fields).toMatchObject([
      { type: 'date', width: '90px', validators: [{ type: 'req' }], otherAttributes: { hint: 'Last day' } },
      { element: 'textarea', height: '4em', readonly: true, validators: [{ type: 'maxlen', parameter: 9 }] },
      { element: 'checkbox', readonly: false },
      { type: 'multiple', suggestion: 'uses', options: [{ value: 'shop', selected: true }, { selected: false }] },
      { element: 'suggestbox', filterQuery: 'a {0}', valueQuery: 'b', dialogTitle: 'Towns', filterMinLen: 2 },
      { element: 'text', label: 'Ask first' },
      { element: 'separator' },
    ]);
  });

  it('pass read-only on to their fields', () => {
    expect(fieldsOf(input(), 'readonly="true"')).toMatchObject([{ readonly: true }]);
  });

  it.each([
    ['<input label="A"/>', /^Line 3: <input> needs the attribute "name"/],
    ['<input\nlabel="A" name=" "/>', /^Line 3: .*empty "name"/],
    [input('type="time"'), /^Line 3: <input name="f"> has type="time"; use one of text, date/],
    [input('readOnly="true"'), /write "readonly"/],
    [`${input()}\n${input()}`, /^Line 4: .*second time/],
    ['<button label="Go" name="go"/>', /not allowed in <property-group>/],
    [input('', '\n<option label="a" value="a"/>'), /^Line 4: <option> is not allowed in <input>/],
    [input('', validator('min', '1.5')), /not a whole number/],
    [input('', validator('maxlen')), /needs the attribute "parameter"/],
    [input('', validator('regexp', 'a)(b')), /bad pattern/],
    [input('', validator('regexp', '\\p{Alnum}+')), /bad pattern/],
    [input('type="date" value="soon"'), /default.*"soon"/],
    [input('type="date"', validator('lt', '01/02/2030')), /limit.*01\/02\/2030/],
    ['<input label="A" name="a">', /^Line 4: .*<input> of line 3 is not closed/],
    ['<input label="R & D" name="a"/>', /^Line 3: write "&" as "&amp;"/],
    ['<a>'.repeat(10_000), /nested/],
  ])('refuse a faulty field with its line (%#)', (fields, message) => {
    expect(() => fieldsOf(fields)).toThrow(refusal(message));
  });

  it.each([
    ['', /empty/],
    ['{"groups": []}', /not well-formed/],
    ['<workflow-forms/>', /expected <property-groups>/],
    [`<property-groups>${'<property-group label="" name="a"/>'.repeat(2)}</property-groups>`, /second time/],
  ])('refuse the file %j', (xml, message) => {
    expect(() => parsePropertyGroups(Buffer.from(xml))).toThrow(refusal(message));
  });
});

describe('workflow forms', () => {
  it('have buttons, uploads and lists of items', () => {
    const forms = parseWorkflowForms(`<workflow-forms><workflow-form task="review">
      <checkbox label="Urgent" name="urgent" value="true" data="rush"/>
      <upload label="Scan" name="scan" folderPath="/Scans"/>
      <print label="Papers" name="papers"><node label="Offer" path="/offer.pdf"/></print>
      <button label="Reject" name="reject" transition="rejected" validate="false" style="no"/>
    </workflow-form></workflow-forms>`);
    expect(forms[0].task).toBe('review');
    expect(forms[0].fields).toMatchObject([
      { value: true, data: 'rush' },
      { element: 'upload', type: 'create', folderPath: '/Scans' },
      { element: 'print', items: [{ label: 'Offer', path: '/offer.pdf' }] },
      { element: 'button', transition: 'rejected', validate: false, style: 'no' },
    ]);
  });

  it('need no task when alone', () => {
    expect(parseWorkflowForms(`<workflow-form>${input()}</workflow-form>`)).toMatchObject([
      { fields: [{ name: 'f' }] },
    ]);
  });
});

describe('encodings', () => {
  it.each([
    ['utf-8', true, 'ISO-8859-1', 'Größe €'],
    ['utf-8', false, 'ISO-8859-1', 'Größe €'],
    ['utf-8', false, 'UTF-16', 'Größe €'],
    ['utf-16le', true, 'UTF-8', '契約'],
    ['utf-16le', false, 'UTF-16', '契約'],
    ['utf-16be', false, '', '契約'],
    ['utf-32be', true, '', '契約'],
    ['utf-32le', false, '', '契約'],
    ['windows-1252', false, '', 'Größe €'],
    ['windows-1251', false, 'windows-1251', 'Договор'],
    ['shift_jis', false, 'Shift_JIS', '契約'],
  ])('%s, with a mark: %s, declared as "%s"', (encoding, addBOM, declared, label) => {
    const declaration = declared && `\n<?xml version="1.0" encoding="${declared}"?>`;
    expect(labelIn(iconv.encode(declaration + labelled(label), encoding, { addBOM }))).toBe(label);
  });

  it.each([
    ['UTF-8', /^Line 3: the file says UTF-8 but is not/],
    ['runes', /"runes" is not known/],
  ])('are not guessed against the declaration %s', (declared, message) => {
    const xml = Buffer.from(`<?xml version="1.0" encoding="${declared}"?>${labelled('Größe')}`, 'latin1');
    expect(() => labelIn(xml)).toThrow(refusal(message));
  });
});

describe('a DOCTYPE', () => {
  const withEntities = (entities: string, label: string) =>
    `<!DOCTYPE property-groups [${entities}]>${labelled(label)}`;

  it('may name a DTD that does not exist', () => {
    expect(labelIn(`<!DOCTYPE property-groups SYSTEM "absent.dtd"><!-- R & D -->${labelled('A')}`)).toBe('A');
  });

  it('may define plain text', () => {
    expect(labelIn(withEntities('<!ENTITY unit "Sales">', '&unit; &amp; &#233;'))).toBe('Sales & é');
  });

  it.each([
    [`<!ENTITY a SYSTEM "${import.meta.url}">`, '&a;', /^Line 3: .*outside the file/],
    ['<!ENTITY b "x"><!ENTITY a "&b;&b;">', '&a;', /never expanded/],
    [`<!ENTITY a "${'x'.repeat(10_000)}">`, '&a;'.repeat(101), /too much text/],
    ['', '&nbsp;', /^Line 3: .*undefined entity/],
  ])('expands nothing else (%#)', (entities, label, message) => {
    expect(() => labelIn(withEntities(entities, label))).toThrow(refusal(message));
  });
});

describe('the names of plugins', () => {
  it('are read from a workflow form, and a box that has one needs no queries', () => {
    const [form] = parseWorkflowForms(
      `<workflow-form validatorClassName="a.B" interceptorClassName="c" defaultValueClassName="d" autocompleteValueClassName="e">
         <suggestbox label="Town" name="town" className="towns"><validator type="plugin" parameter="a.Check"/></suggestbox>
       </workflow-form>`,
    );
    expect(form).toEqual({
      ...{ validatorClassName: 'a.B', interceptorClassName: 'c' },
      ...{ defaultValueClassName: 'd', autocompleteValueClassName: 'e' },
      fields: [expect.objectContaining({ className: 'towns', validators: [{ type: 'plugin', className: 'a.Check' }] })],
    });
  });

  it.each([
    [groupXml('<input label="F" name="f"><validator type="plugin"/></input>'), 'needs the attribute "className"'],
    [groupXml('', 'validatorClassname="a"'), 'write "validatorClassName"'],
  ])('are not passed over when they are missing or misspelt', (xml, cause) => {
    expect(() => parsePropertyGroups(xml)).toThrow(cause);
  });
});
