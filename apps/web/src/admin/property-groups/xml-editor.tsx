import { Code, Text, Textarea } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { DialogForm } from '../../shared/dialogs.js';
import { Loaded } from '../../shared/states.js';
import { propertyGroups as texts } from '../../texts/admin.js';
import { t } from '../../texts/index.js';
import { define, readXml } from './definitions.js';

/** The server names a fault by its line. */
function Editor({ stored }: { stored: string }): ReactNode {
  const [xml, setXml] = useState(stored);
  const [line, setLine] = useState(1);
  return (
    <DialogForm action={t.common.save} submit={() => define(xml)}>
      <Textarea
        label={texts.xml}
        description={texts.cursorAt(line)}
        inputWrapperOrder={['label', 'input', 'description']}
        value={xml}
        onChange={({ target }) => setXml(target.value)}
        onSelect={({ currentTarget }) =>
          setLine(currentTarget.value.slice(0, currentTarget.selectionStart).split('\n').length)
        }
        // Escape would close the dialog, and lose the text.
        data-mantine-stop-propagation
        wrap="off"
        spellCheck={false}
        autoCapitalize="off"
        styles={{ input: { fontFamily: 'var(--mantine-font-family-monospace)', height: '45dvh' } }}
      />
      <details>
        <Text component="summary" size="sm">
          {texts.showExample}
        </Text>
        <Code block mt="xs" style={{ whiteSpace: 'pre-wrap' }}>
          {texts.example}
        </Code>
      </details>
    </DialogForm>
  );
}

export function XmlEditor(): ReactNode {
  // Read afresh for each edit, and never during one.
  const query = useQuery({ queryKey: ['admin', 'groups-xml'], queryFn: readXml, staleTime: 'static', gcTime: 0 });
  return <Loaded query={query}>{(stored) => <Editor stored={stored} />}</Loaded>;
}
