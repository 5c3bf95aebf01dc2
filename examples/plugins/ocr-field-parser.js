/** @type {import('chancery/plugin').OcrFieldParserPlugin} */
export default {
  kind: 'ocr-field-parser',
  name: 'example-ocr-field-parser',
  label: 'IBAN',
  description: 'A bank account number, if its check digits are right.',
  parse({ text }) {
    const iban = /[A-Z]{2}\d\d[A-Z\d]{11,30}/.exec(text.toUpperCase().replace(/[^\S\n]/g, ''))?.[0];
    if (!iban) throw new Error('There is no IBAN in the zone.');
    const digits = [...iban.slice(4), ...iban.slice(0, 4)].map((character) => parseInt(character, 36)).join('');
    if (BigInt(digits) % 97n !== 1n) throw new Error(`The check digits of ${iban} are wrong.`);
    return iban;
  },
};
