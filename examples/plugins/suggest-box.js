const names = new Intl.DisplayNames('en', { type: 'region' });
const COUNTRIES = 'AT BE BR CA CH CN DE DK ES FI FR GB IE IN IT JP MX NL NO PL PT SE US'
  .split(' ')
  .map((code) => ({ value: code, label: names.of(code) ?? code }));

/** @type {import('chancery/plugin').SuggestBoxPlugin} */
export default {
  kind: 'suggest-box',
  name: 'example-suggest-box',
  description: 'Finds a country by its name, and stores its code.',
  find: ({ text }) => COUNTRIES.filter(({ label }) => label.toLowerCase().includes(text.toLowerCase())),
  labelOf: ({ value }) => COUNTRIES.find((country) => country.value === value)?.label,
};
