import { SaxesParser } from 'saxes';

/** All that is written in an element is kept, so that the builder loses nothing that it does not know. */
export interface FormElement {
  tag: string;
  attributes: Record<string, string>;
  children: FormElement[];
  /** The comments before it, and those after its last child. */
  comments?: { before: string[]; atEnd: string[] };
}

export interface FormDocument {
  /** The XML declaration and the document type. */
  prolog: string[];
  root: FormElement;
  /** The comments after the root. */
  epilog: string[];
}

export const element = (tag: string, attributes = {}, children: FormElement[] = []): FormElement => ({
  tag,
  attributes,
  children,
});

/** Throws if the XML is not well-formed. No XML at all is a form without fields. */
export function readForm(xml: string): FormDocument {
  const prolog: string[] = [];
  const top = element('');
  const open = [top];
  const comments: string[] = [];
  const takeComments = (): string[] => comments.splice(0);

  const parser = new SaxesParser();
  parser.on('xmldecl', () => prolog.push('<?xml version="1.0" encoding="UTF-8"?>'));
  parser.on('doctype', (doctype) => prolog.push(`<!DOCTYPE${doctype}>`));
  parser.on('comment', (comment) => comments.push(comment));
  parser.on('opentag', ({ name, attributes }) => {
    const opened = { ...element(name, { ...attributes }), comments: { before: takeComments(), atEnd: [] } };
    open[open.length - 1].children.push(opened);
    open.push(opened);
  });
  parser.on('closetag', () => open.pop()?.comments?.atEnd.push(...takeComments()));
  parser.write(xml.trim() || '<workflow-form/>').close();
  return { prolog, root: top.children[0], epilog: comments };
}

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const escape = (value: string): string =>
  value.replace(/[&<>"\t\n\r]/g, (character) => ESCAPES[character] ?? `&#${character.charCodeAt(0)};`);

const asComment = (text: string): string => `<!--${text}-->`;

function linesOf({ tag, attributes, children, comments }: FormElement): string[] {
  const start = [tag, ...Object.entries(attributes).map(([name, value]) => `${name}="${escape(value)}"`)].join(' ');
  const inside = [...children.flatMap(linesOf), ...(comments?.atEnd ?? []).map(asComment)];
  const own = inside.length === 0 ? [`<${start}/>`] : [`<${start}>`, ...inside.map((line) => `  ${line}`), `</${tag}>`];
  return [...(comments?.before ?? []).map(asComment), ...own];
}

export const writeForm = ({ prolog, root, epilog }: FormDocument): string =>
  [...prolog, ...linesOf(root), ...epilog.map(asComment)].join('\n');

/** Of several forms in one text, it is the one for the task, else the first. */
function formIn(root: FormElement, task: string): FormElement | undefined {
  if (root.tag !== 'workflow-forms') return root;
  return root.children.find(({ attributes }) => attributes.task === task) ?? root.children[0];
}

export const fieldsOf = ({ root }: FormDocument, task: string): FormElement[] => formIn(root, task)?.children ?? [];

export function withFields(document: FormDocument, task: string, children: FormElement[]): FormDocument {
  const { root } = document;
  const form = formIn(root, task);
  if (form === root) return { ...document, root: { ...root, children } };
  const forms = form
    ? root.children.map((each) => (each === form ? { ...form, children } : each))
    : [element('workflow-form', { task }, children)];
  return { ...document, root: { ...root, children: forms } };
}

/** Without a value, the attribute is removed. The others keep their order. */
export function withAttribute(changed: FormElement, name: string, value: string | undefined): FormElement {
  const attributes = { ...changed.attributes };
  if (value === undefined) delete attributes[name];
  else attributes[name] = value;
  return { ...changed, attributes };
}
