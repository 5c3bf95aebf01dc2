import type { Completion, CompletionSource } from '@codemirror/autocomplete';
import { completionPath, javascript, javascriptLanguage } from '@codemirror/lang-javascript';
import { xml } from '@codemirror/lang-xml';
import { LanguageSupport } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { SCRIPT_API } from '../../texts/script-api.js';
import type { CodeEditorProps, ScriptCompletion } from './types.js';

function completeFrom(known: ScriptCompletion[]): CompletionSource {
  return (context) => {
    const at = completionPath(context);
    if (!at || (at.path.length === 0 && !at.name && !context.explicit)) return null;
    const prefix = at.path.map((step) => `${step}.`).join('');
    const options = new Map<string, Completion>();
    for (const { name, detail, info } of known.filter(({ name }) => name.startsWith(prefix))) {
      const [label, ...below] = name.slice(prefix.length).split('.');
      const type = detail?.startsWith('(') ? 'function' : 'variable';
      if (below.length === 0) options.set(label, { label, detail, info, type, boost: 1 });
      else if (!options.has(label)) options.set(label, { label, type: 'variable', boost: 1 });
    }
    return { from: context.pos - at.name.length, options: [...options.values()], validFor: /^[\w$]*$/ };
  };
}

/** Highlighting, indentation and completion. */
export function supportFor(
  language: CodeEditorProps['language'],
  given: CodeEditorProps['completions'] = [],
): Extension {
  const completions = given.map((each) => (typeof each === 'string' ? { name: each } : each));
  if (language === 'xml') return xml({ elements: completions });
  if (language === 'json') return new LanguageSupport(javascriptLanguage.configure({ top: 'SingleExpression' }));
  const autocomplete = completeFrom([...SCRIPT_API, ...completions]);
  return [javascript({ typescript: true }), javascriptLanguage.data.of({ autocomplete })];
}
