import { Text, UnstyledButton } from '@mantine/core';
import { GripVertical } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { builder as texts } from '../../texts/workflows.js';
import { isTag } from './catalogue.js';
import classes from './form-builder.module.css';
import type { FormElement } from './form-xml.js';

interface Props {
  fields: FormElement[];
  chosen: number;
  onChoose: (index: number) => void;
  onMove: (from: number, to: number) => void;
}

export const kindName = ({ tag }: FormElement): string => (isTag(tag) ? texts.kinds[tag] : tag);

export function FieldList({ fields, chosen, onChoose, onMove }: Props): ReactNode {
  const [dragged, setDragged] = useState<number>();
  return (
    <ol className={classes.fields} aria-label={texts.fields}>
      {fields.map((field, index) => (
        <li
          key={index}
          draggable
          onDragStart={({ dataTransfer }) => [dataTransfer.setData('text/plain', field.tag), setDragged(index)]}
          onDragEnd={() => setDragged(undefined)}
          onDragOver={(event) => dragged !== undefined && event.preventDefault()}
          onDrop={(event) => [event.preventDefault(), dragged !== undefined && onMove(dragged, index)]}
        >
          <UnstyledButton className={classes.field} aria-pressed={index === chosen} onClick={() => onChoose(index)}>
            <GripVertical size={14} />
            <Text size="sm" truncate flex={1} span>
              {field.attributes.label || field.attributes.name}
            </Text>
            <Text size="xs" c="dimmed" span>
              {kindName(field)}
            </Text>
          </UnstyledButton>
        </li>
      ))}
    </ol>
  );
}
