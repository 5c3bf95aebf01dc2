// Lets a rule act on large files only.

/** @type {import('chancery/plugin').ValidationPlugin} */
export default {
  kind: 'validation',
  name: 'example-validation',
  label: 'Is larger than',
  parameters: [{ name: 'bytes', label: 'Bytes', type: 'number', required: true }],

  holds: ({ variables, params }) => (variables.size ?? 0) > Number(params.bytes),
};
