import type { Pdfium } from './pdfium.js';

export const TEXT_OBJECT = 1;
export const IMAGE_OBJECT = 3;
const FORM_OBJECT = 5;

export function objectsOf({ api }: Pdfium, page: number): number[] {
  const objects: number[] = [];
  for (let index = 0, count = api.FPDFPage_CountObjects(page); index < count; index++) {
    objects.push(api.FPDFPage_GetObject(page, index));
  }
  return objects;
}

/** Those of a type among the objects and inside them, since an object can be a group of others. */
export function objectsOfType(pdfium: Pdfium, objects: number[], wanted: number, found: number[] = []): number[] {
  const { api } = pdfium;
  for (const object of objects) {
    const type = api.FPDFPageObj_GetType(object);
    if (type === wanted) found.push(object);
    if (type !== FORM_OBJECT) continue;
    const length = api.FPDFFormObj_CountObjects(object);
    const members = Array.from({ length }, (_, index) => api.FPDFFormObj_GetObject(object, index));
    objectsOfType(pdfium, members, wanted, found);
  }
  return found;
}

export function sizesOf(pdfium: Pdfium, objects: number[]): { width: number; height: number }[] {
  return pdfium.withMemory(16, (box) =>
    objects.map((object) => {
      pdfium.api.FPDFPageObj_GetBounds(object, box, box + 4, box + 8, box + 12);
      return {
        width: pdfium.floatAt(box + 8) - pdfium.floatAt(box),
        height: pdfium.floatAt(box + 12) - pdfium.floatAt(box + 4),
      };
    }),
  );
}
