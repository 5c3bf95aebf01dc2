import '@mantine/tiptap/styles.css';
import { Link, RichTextEditor } from '@mantine/tiptap';
import { useEditor } from '@tiptap/react';
import { StarterKit } from '@tiptap/starter-kit';
import { useEffect, type ReactNode } from 'react';

const EXTENSIONS = [StarterKit.configure({ link: false, trailingNode: false }), Link.configure({ openOnClick: false })];

interface Props {
  label: string;
  html: string;
  onChange: (html: string) => void;
}

/** The HTML never reaches the page: the editor reads it into its own model, which has no place for scripts or pictures. */
export default function RichText({ label, html, onChange }: Props): ReactNode {
  const editor = useEditor({
    extensions: EXTENSIONS,
    content: html,
    injectNonce: document.querySelector<HTMLMetaElement>('meta[property=csp-nonce]')?.nonce,
    shouldRerenderOnTransaction: true,
    editorProps: { attributes: { role: 'textbox', 'aria-multiline': 'true', 'aria-label': label } },
    onUpdate: ({ editor }) => onChange(editor.isEmpty ? '' : editor.getHTML()),
  });

  // As after an undo in the designer.
  useEffect(() => {
    if (editor.isDestroyed || editor.isFocused || html === editor.getHTML()) return;
    editor.commands.setContent(html, { emitUpdate: false });
  }, [editor, html]);

  return (
    <RichTextEditor editor={editor} variant="subtle" fz="sm">
      <RichTextEditor.Toolbar p={4}>
        <RichTextEditor.ControlsGroup>
          <RichTextEditor.Bold />
          <RichTextEditor.Italic />
          <RichTextEditor.Underline />
          <RichTextEditor.Strikethrough />
          <RichTextEditor.H2 />
          <RichTextEditor.BulletList />
          <RichTextEditor.OrderedList />
          <RichTextEditor.Blockquote />
          <RichTextEditor.Link />
          <RichTextEditor.ClearFormatting />
        </RichTextEditor.ControlsGroup>
      </RichTextEditor.Toolbar>
      <RichTextEditor.Content mih={140} />
    </RichTextEditor>
  );
}
