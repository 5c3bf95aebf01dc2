import { Button, Group, Stack, Text, Title } from '@mantine/core';
import { ArrowDown, ArrowUp, Plus, Trash2 } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { messageOf } from '../../api/errors.js';
import { FormError } from '../../shared/states.js';
import { builder as texts } from '../../texts/workflows.js';
import { Tool } from '../tool.js';
import { newField, TAGS, type Tag } from './catalogue.js';
import { FieldList, kindName } from './field-list.js';
import { FieldSettings } from './field-settings.js';
import classes from './form-builder.module.css';
import { FormPreview } from './form-preview.js';
import { fieldsOf, readForm, withFields, writeForm, type FormDocument, type FormElement } from './form-xml.js';

interface FormBuilderProps {
  xml: string;
  onChange: (xml: string) => void;
  /** The name of the step that the form belongs to. */
  step: string;
  /** The names of the transitions that leave it. */
  transitions: string[];
}

function Builder({
  document,
  xml,
  onChange,
  step,
  transitions,
}: FormBuilderProps & { document: FormDocument }): ReactNode {
  const fields = fieldsOf(document, step);
  const [wanted, choose] = useState(0);
  const chosen = Math.min(wanted, fields.length - 1);
  const field = fields.at(chosen);

  const set = (changed: FormElement[]): void => onChange(writeForm(withFields(document, step, changed)));
  const add = (tag: Tag): void => {
    set(fields.toSpliced(chosen + 1, 0, newField(tag, texts.kinds[tag], fields)));
    choose(chosen + 1);
  };
  const move = (from: number, to: number): void => {
    set(fields.toSpliced(from, 1).toSpliced(to, 0, fields[from]));
    choose(to);
  };

  return (
    <div className={classes.columns}>
      <Stack gap="sm">
        <Group gap={6} role="group" aria-label={texts.add}>
          {TAGS.map((tag) => (
            <Button
              key={tag}
              variant="default"
              size="compact-xs"
              fw={400}
              leftSection={<Plus size={12} />}
              onClick={() => add(tag)}
            >
              {texts.kinds[tag]}
            </Button>
          ))}
        </Group>
        <FieldList {...{ fields, chosen }} onChoose={choose} onMove={move} />
      </Stack>
      <Stack gap="xs" component="section" aria-label={texts.settings}>
        {field ? (
          <>
            <Group gap={2}>
              <Title order={3} flex={1}>
                {kindName(field)}
              </Title>
              <Tool label={texts.up} icon={ArrowUp} disabled={chosen === 0} onClick={() => move(chosen, chosen - 1)} />
              <Tool
                label={texts.down}
                icon={ArrowDown}
                disabled={chosen === fields.length - 1}
                onClick={() => move(chosen, chosen + 1)}
              />
              <Tool label={texts.removeField} icon={Trash2} onClick={() => set(fields.toSpliced(chosen, 1))} />
            </Group>
            <FieldSettings {...{ field, transitions }} onChange={(changed) => set(fields.with(chosen, changed))} />
          </>
        ) : (
          <Text size="sm" c="dimmed">
            {texts.empty}
          </Text>
        )}
      </Stack>
      <Stack gap="xs" component="section" aria-label={texts.preview} className={classes.preview}>
        <Title order={3}>{texts.preview}</Title>
        <FormPreview {...{ xml, transitions }} />
      </Stack>
    </div>
  );
}

/** Every change goes into the XML at once, so closing the builder loses nothing. */
export function FormBuilder(props: FormBuilderProps): ReactNode {
  const document = useMemo(() => {
    try {
      return readForm(props.xml);
    } catch (error) {
      return texts.unreadable(messageOf(error));
    }
  }, [props.xml]);
  return typeof document === 'string' ? <FormError error={document} /> : <Builder {...props} document={document} />;
}
