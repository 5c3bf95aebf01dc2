import { Button, Fieldset, Group, Stack } from '@mantine/core';
import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { builder as texts } from '../../texts/workflows.js';
import { Tool } from '../tool.js';
import { AttributeInput } from './attribute-input.js';
import { CHILD_ATTRIBUTES, isTag, KINDS, newChild, PLAIN_VALIDATORS, type ChildTag } from './catalogue.js';
import classes from './form-builder.module.css';
import type { FormElement } from './form-xml.js';

interface Props {
  field: FormElement;
  onChange: (changed: FormElement) => void;
}

function Children({ tag, field, onChange }: Props & { tag: ChildTag }): ReactNode {
  const { title, add, numbered } = texts.children[tag];
  const set = (children: FormElement[]): void => onChange({ ...field, children });
  const attributesOf = ({ attributes }: FormElement): (typeof CHILD_ATTRIBUTES)[ChildTag] =>
    CHILD_ATTRIBUTES[tag].filter(({ name }) => name !== 'parameter' || !PLAIN_VALIDATORS.includes(attributes.type));
  return (
    <Fieldset legend={title} p="xs">
      <Stack gap="xs">
        {field.children
          .filter((child) => child.tag === tag)
          .map((child, index) => (
            <div key={index} role="group" aria-label={numbered(index + 1)} className={classes.child}>
              {attributesOf(child).map((attribute) => (
                <AttributeInput
                  key={attribute.name}
                  attribute={attribute}
                  of={child}
                  onChange={(changed) => set(field.children.map((each) => (each === child ? changed : each)))}
                />
              ))}
              <Tool
                label={texts.remove(numbered(index + 1))}
                icon={X}
                onClick={() => set(field.children.filter((each) => each !== child))}
              />
            </div>
          ))}
        <Group>
          <Button
            variant="subtle"
            size="compact-xs"
            leftSection={<Plus size={14} />}
            onClick={() => set([...field.children, newChild(tag)])}
          >
            {add}
          </Button>
        </Group>
      </Stack>
    </Fieldset>
  );
}

export function FieldSettings({ field, onChange, transitions }: Props & { transitions: string[] }): ReactNode {
  if (!isTag(field.tag)) return texts.unknown(field.tag);
  const { attributes, children } = KINDS[field.tag];
  const inputs = (wanted: boolean): ReactNode =>
    attributes
      .filter(({ rare = false }) => rare === wanted)
      .map((attribute) => (
        <AttributeInput
          key={attribute.name}
          {...{ attribute, onChange }}
          of={field}
          suggestions={attribute.name === 'transition' ? transitions : undefined}
        />
      ));
  return (
    <Stack gap="xs">
      {inputs(false)}
      {children.map((tag) => (
        <Children key={tag} {...{ tag, field, onChange }} />
      ))}
      <details className={classes.more}>
        <summary>{texts.more}</summary>
        <Stack gap="xs" mt="xs">
          {inputs(true)}
        </Stack>
      </details>
    </Stack>
  );
}
