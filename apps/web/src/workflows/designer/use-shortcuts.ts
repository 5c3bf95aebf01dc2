import { useWindowEvent } from '@mantine/hooks';
import { CANVAS, focusCanvas, type Commands } from './use-commands.js';
import type { Editor } from './use-editor.js';

/** Where the user types, these keys keep their usual meaning. */
export function useShortcuts(editor: Editor, commands: Commands): void {
  useWindowEvent('keydown', (event) => {
    const target = event.target as HTMLElement;
    if (event.defaultPrevented || target.closest('[role=dialog], [role=menu], [aria-expanded=true]')) return;
    const isTyping = target.isContentEditable || target.matches('input:not([type=checkbox]), textarea');
    const isOnCanvas = target === document.body || target.closest(`#${CANVAS}`);
    const key = `${event.ctrlKey || event.metaKey ? 'mod+' : ''}${event.shiftKey ? 'shift+' : ''}${event.key?.toLowerCase()}`;

    if (key === 'escape' && target.closest('main') && !isOnCanvas) focusCanvas(editor.selected[0]);
    else if (isTyping) return;
    else if (key === 'mod+z') editor.undo();
    else if (key === 'mod+shift+z' || key === 'mod+y') editor.redo();
    else if (key === 'mod+d' && editor.step) commands.duplicate(editor.step);
    else if ((key === 'delete' || key === 'backspace') && isOnCanvas) commands.remove();
    else return;
    event.preventDefault();
  });
}
