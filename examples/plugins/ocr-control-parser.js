/** @type {import('chancery/plugin').OcrControlParserPlugin} */
export default {
  kind: 'ocr-control-parser',
  name: 'example-ocr-control-parser',
  label: 'Lacks',
  description: 'The zone does not say this. It keeps the template of an invoice away from a "pro forma" one.',
  holds: ({ text, expected }) => !text.toLowerCase().includes(expected.toLowerCase()),
};
