import { setDiagnostics } from '@codemirror/lint';
import { Annotation, Compartment, EditorState, Transaction } from '@codemirror/state';
import { EditorView, keymap, type ViewUpdate } from '@codemirror/view';
import { useEffect, useEffectEvent, useRef, useState, type RefObject } from 'react';
import { basics } from './basics.js';
import { supportFor } from './languages.js';
import type { CodeEditorProps } from './types.js';

const fromOutside = Annotation.define<true>();
const options = new Compartment();

interface CodeMirror {
  view: RefObject<EditorView | null>;
  cursor: [line: number, column: number];
}

/** Puts an editor into `parent`, and keeps it in step with the props. */
export function useCodeMirror(
  parent: RefObject<HTMLElement | null>,
  { value, onChange, onRun, language, label, readOnly = false, faults = [], completions = [] }: CodeEditorProps,
  describedBy: string,
): CodeMirror {
  const view = useRef<EditorView>(null);
  /** What was typed and has not come back as `value` yet. A late echo must not undo newer typing. */
  const typed = useRef<string[]>([]);
  const [cursor, setCursor] = useState<CodeMirror['cursor']>([1, 1]);

  const run = useEffectEvent(() => Boolean(onRun && [onRun()]));
  const updated = useEffectEvent(({ state, docChanged, selectionSet, transactions }: ViewUpdate) => {
    const { head } = state.selection.main;
    const line = state.doc.lineAt(head);
    if (docChanged || selectionSet) setCursor([line.number, head - line.from + 1]);
    if (!docChanged || transactions.some((each) => each.annotation(fromOutside))) return;
    typed.current.push(state.doc.toString());
    onChange?.(state.doc.toString());
  });

  useEffect(() => {
    const extensions = [
      keymap.of([{ key: 'Mod-Enter', run: () => run() }]),
      basics(),
      options.of([]),
      EditorView.updateListener.of((update) => updated(update)),
    ];
    const created = (view.current = new EditorView({ parent: parent.current!, extensions }));
    return () => created.destroy();
  }, [parent]);

  useEffect(() => {
    const echo = typed.current.indexOf(value);
    typed.current = echo < 0 ? [] : typed.current.slice(echo + 1);
    const { doc } = view.current!.state;
    if (echo >= 0 || doc.toString() === value) return;
    view.current!.dispatch({
      changes: { from: 0, to: doc.length, insert: value },
      annotations: [fromOutside.of(true), Transaction.addToHistory.of(false)],
    });
  }, [value]);

  // Compared as text, so that callers may pass a new array on every render.
  const [completionsText, faultsText] = [JSON.stringify(completions), JSON.stringify(faults)];
  const invalid = faults.length > 0;

  useEffect(() => {
    const attributes = { 'aria-label': label, 'aria-describedby': describedBy, 'aria-invalid': String(invalid) };
    view.current!.dispatch({
      effects: options.reconfigure([
        supportFor(language, JSON.parse(completionsText) as typeof completions),
        EditorState.readOnly.of(readOnly),
        // Escape belongs to the editor: it would close a dialog, and lose the text.
        EditorView.contentAttributes.of({ ...attributes, tabindex: '0', 'data-mantine-stop-propagation': 'true' }),
      ]),
    });
  }, [language, completionsText, readOnly, label, describedBy, invalid]);

  useEffect(() => {
    const { state } = view.current!;
    const diagnostics = (JSON.parse(faultsText) as typeof faults).map(({ line, message }) => {
      const { from, to } = state.doc.line(Math.min(Math.max(line, 1), state.doc.lines));
      return { from, to, message, severity: 'error' as const };
    });
    view.current!.dispatch(setDiagnostics(state, diagnostics));
  }, [faultsText]);

  return { view, cursor };
}
