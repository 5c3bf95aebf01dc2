import { autocompletion, closeBrackets, closeBracketsKeymap, insertBracket } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, HighlightStyle, indentOnInput, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';

const mantine = (name: string): string => `var(--mantine-${name})`;

// The colours are set in editor.module.css, for light and dark.
const highlighting = HighlightStyle.define([
  { tag: [tags.keyword, tags.tagName], color: 'var(--code-keyword)' },
  { tag: [tags.string, tags.regexp, tags.attributeValue], color: 'var(--code-string)' },
  { tag: [tags.number, tags.bool, tags.null, tags.attributeName, tags.typeName], color: 'var(--code-value)' },
  { tag: tags.comment, color: 'var(--code-quiet)', fontStyle: 'italic' },
]);

const theme = EditorView.theme({
  '&': { flex: 1, minWidth: 0, fontSize: mantine('font-size-sm') },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: mantine('font-family-monospace'), lineHeight: '20px', overflow: 'auto', flex: 1 },
  '.cm-content': { caretColor: mantine('color-text'), minHeight: 'calc(var(--code-lines) * 20px + 8px)' },
  '.cm-content:focus-visible': { outline: 'none' },
  '.cm-gutters': { background: 'var(--code-gutter)', color: 'var(--code-quiet)', border: 'none' },
  '.cm-tooltip': {
    background: mantine('color-body'),
    color: mantine('color-text'),
    border: `1px solid ${mantine('color-default-border')}`,
    boxShadow: mantine('shadow-md'),
  },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': { fontFamily: mantine('font-family-monospace') },
  '.cm-tooltip-autocomplete ul li[aria-selected]': { background: mantine('color-blue-9'), color: 'white' },
  '.cm-completionDetail': { marginLeft: 0, fontStyle: 'normal' },
  '.cm-completionLabel': { fontWeight: 600 },
  '.cm-lintRange-error': { backgroundColor: 'var(--code-fault)' },
});

/** Left to itself, Chromium gives the new text the old one's colour as an inline style, which the page's policy forbids. */
const typingOverSelection = EditorView.domEventHandlers({
  beforeinput(event, view) {
    const range = getSelection()?.type === 'Range' && getSelection()!.getRangeAt(0);
    if (event.inputType !== 'insertText' || !event.data || !range || view.state.readOnly) return false;
    // Only what is near the screen is drawn, so the editor's own selection may be the longer one.
    if (view.state.selection.main.empty) {
      const [anchor, head] = [
        view.posAtDOM(range.startContainer, range.startOffset),
        view.posAtDOM(range.endContainer, range.endOffset),
      ];
      view.dispatch({ selection: { anchor, head } });
    }
    const { state } = view;
    const typed = state.update(state.replaceSelection(event.data), { userEvent: 'input.type', scrollIntoView: true });
    view.dispatch(insertBracket(state, event.data) ?? typed);
    return true;
  },
});

/** What every editor has. Tab is left to the browser, so the keyboard is never trapped. */
export const basics = (): Extension => [
  EditorView.cspNonce.of(document.querySelector<HTMLMetaElement>('meta[property=csp-nonce]')?.nonce ?? ''),
  EditorView.lineWrapping,
  [lineNumbers(), highlightSpecialChars(), history(), indentOnInput(), bracketMatching(), closeBrackets()],
  autocompletion({ icons: false }),
  keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap]),
  syntaxHighlighting(highlighting),
  typingOverSelection,
  theme,
];
