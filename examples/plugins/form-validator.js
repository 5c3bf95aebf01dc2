/** @type {import('chancery/plugin').FormValidatorPlugin} */
export default {
  kind: 'form-validator',
  name: 'example-form-validator',
  description: 'A contract cannot end before it starts.',
  validate({ values }) {
    // Dates are ISO 8601, so they compare as text.
    const { 'okp:contract.starts': starts, 'okp:contract.ends': ends } = values;
    return starts && ends && ends < starts ? { 'okp:contract.ends': 'The end cannot come before the start.' } : null;
  },
};
