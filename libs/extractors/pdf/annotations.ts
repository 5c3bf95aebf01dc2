import type { EmbeddedFile, PdfDocument } from './pdf-document.js';

const LINK = 2;
const POPUP = 16;
const FILE_ATTACHMENT = 17;
const WIDGET = 20;

const COMBO_BOX = 4;
const LIST_BOX = 5;
const TEXT_FIELD = 6;

/** What lies on top of a page: comments, the values of form fields, and pinned files. */
export function readAnnotations(document: PdfDocument, page: number): { texts: string[]; files: EmbeddedFile[] } {
  const { api } = document.pdfium;
  const texts: string[] = [];
  const files: EmbeddedFile[] = [];
  for (let index = 0, count = api.FPDFPage_GetAnnotCount(page); index < count; index++) {
    const annotation = api.FPDFPage_GetAnnot(page, index);
    const subtype = api.FPDFAnnot_GetSubtype(annotation);
    if (subtype === WIDGET) texts.push(fieldValue(document, annotation));
    else if (subtype !== LINK && subtype !== POPUP) texts.push(entry(document, annotation, 'Contents'));
    if (subtype === FILE_ATTACHMENT) files.push(document.embeddedFile(api.FPDFAnnot_GetFileAttachment(annotation)));
    api.FPDFPage_CloseAnnot(annotation);
  }
  return { texts, files };
}

function fieldValue(document: PdfDocument, widget: number): string {
  const { pdfium, form } = document;
  const { api } = pdfium;
  // Merging files often drops the form and keeps its fields.
  if (form === 0) return entry(document, widget, 'FT') === 'Btn' ? '' : entry(document, widget, 'V');
  const type = api.FPDFAnnot_GetFormFieldType(form, widget);
  if (![COMBO_BOX, LIST_BOX, TEXT_FIELD].includes(type)) return '';

  // The value of a choice may be a code, while the reader sees its label.
  const labels = Array.from({ length: api.FPDFAnnot_GetOptionCount(form, widget) }, (_, option) => option)
    .filter((option) => api.FPDFAnnot_IsOptionSelected(form, widget, option))
    .map((option) => pdfium.stringFrom((...buffer) => api.FPDFAnnot_GetOptionLabel(form, widget, option, ...buffer)));
  return (
    labels.join('\n') || pdfium.stringFrom((...buffer) => api.FPDFAnnot_GetFormFieldValue(form, widget, ...buffer))
  );
}

function entry({ pdfium }: PdfDocument, annotation: number, key: string): string {
  return pdfium.withMemory(key.length + 1, (name) => {
    pdfium.view(name, key.length).write(key);
    return pdfium.stringFrom((...buffer) => pdfium.api.FPDFAnnot_GetStringValue(annotation, name, ...buffer));
  });
}
