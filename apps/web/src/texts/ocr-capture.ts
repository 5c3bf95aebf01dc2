export const ocrCapture = {
  action: 'Fill properties from the scan',
  explanation: 'If an OCR template fits this document, what its zones say replaces the values of those properties.',
  run: 'Read the scan',
  noneFits: 'No template fits this document, so nothing was changed. Administrators make the templates.',
  fits: (template: string) => `Recognised as “${template}”.`,
  notStored: (why: string) => `Not stored. ${why}`,
};
