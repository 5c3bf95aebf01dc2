import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { Problem } from '#libs/platform';
import type { ActionPlugin } from '#libs/plugin-api';
import { callerOf } from '#libs/plugins';
import type { Versions } from '../definition/versions.js';
import type { RunWriter } from '../engine/run-writer.js';
import { idFor, type Variables } from '../rows.js';

function variablesIn(json: string): Variables {
  try {
    return z.record(z.string(), z.unknown()).parse(JSON.parse(json));
  } catch {
    throw new Problem('invalid-value', 'The variables must be a JSON object, such as {"urgent": true}.');
  }
}

/** The rule's author has decided that it starts, so neither `startRoles` nor the start form applies. */
export const startAction = (versions: Versions, writer: RunWriter): ActionPlugin => ({
  ...{ kind: 'action', name: 'start-workflow', label: 'Start a workflow' },
  description: "Starts a run on the event's item, with the user who caused the event as its initiator.",
  parameters: [
    { name: 'workflow', label: 'Workflow', type: 'text', required: true },
    { name: 'variables', label: 'Variables', type: 'textarea', description: 'A JSON object' },
    { name: 'transition', label: 'Transition', type: 'text', description: 'Needed if several leave the start' },
  ],
  async post(call) {
    const { params, variables: event } = call;
    const { actor, once } = callerOf(call);
    const version = await versions.current(String(params.workflow));
    const launch = {
      ...{ id: once ? idFor(once) : randomUUID(), version, itemId: event.item?.id ?? null, initiator: event.user },
      edge: version.graph.choose(version.graph.start.name, String(params.transition ?? '')),
      variables: variablesIn(String(params.variables || '{}')),
      rules: actor.rules,
    };
    await writer.write(actor, (change) => change.launch(launch));
  },
});
