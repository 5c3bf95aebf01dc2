const NUMBER = 'okp:contract.number';
const SAVED_BY = 'okp:contract.savedBy';

/** @param {import('chancery/plugin').Submission & import('chancery/plugin').Context} call */
function tidy({ values, user }) {
  if (typeof values[NUMBER] === 'string') values[NUMBER] = values[NUMBER].toUpperCase();
  values[SAVED_BY] = user.name;
}

/** @type {import('chancery/plugin').FormInterceptorPlugin} */
export default {
  kind: 'form-interceptor',
  name: 'example-form-interceptor',
  description: "Writes a contract's number in capitals, keeps it from changing, and notes who saved the form.",
  add: tidy,
  set(call) {
    tidy(call);
    if (call.values[NUMBER] !== call.stored?.[NUMBER]) throw new Error('A contract keeps its number.');
  },
  get({ form, stored }) {
    for (const field of form.fields) {
      if (field.name === NUMBER) field.readonly = stored !== null;
      if (field.name === SAVED_BY) field.hidden = stored === null;
    }
  },
};
