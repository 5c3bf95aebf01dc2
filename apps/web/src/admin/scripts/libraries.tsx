import { useState, type ReactNode } from 'react';
import { api, type Schemas } from '../../api/client.js';
import { libraries as texts } from '../../texts/scripts.js';
import { ScriptField } from './fields.js';
import { ResourceForm, Resources } from './resources.js';

function LibraryForm({ stored }: { stored?: Schemas['ScriptLibrary'] }): ReactNode {
  const [source, setSource] = useState(stored?.source ?? texts.example);
  return (
    <ResourceForm
      stored={stored}
      save={(params, description) => api.PUT('/scripts/libraries/{name}', { params, body: { description, source } })}
    >
      <ScriptField value={source} onChange={setSource} />
    </ResourceForm>
  );
}

export function Libraries(): ReactNode {
  return <Resources kind="libraries" texts={texts} form={LibraryForm} formSize="xl" />;
}
