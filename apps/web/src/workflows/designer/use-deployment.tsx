import { Text } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { useEffect, useMemo, useState } from 'react';
import { api, bodyOf, type Schemas } from '../../api/client.js';
import { hasCode } from '../../api/errors.js';
import { useWrite } from '../../api/queries.js';
import { useAddress } from '../../shared/address.js';
import { DialogForm, openDialog } from '../../shared/dialogs.js';
import { formatTime } from '../../shared/format.js';
import { notify, notifyFailure } from '../../shared/notify.js';
import { leaving } from '../../texts/tasks.js';
import { designer as texts } from '../../texts/workflows.js';
import { useLeaveGuard } from '../../shared/leave-guard.js';
import { toDefinition, type Drawing } from '../model/drawing.js';
import { keepDraft, type Base } from './drafts.js';
import { check } from './faults.js';

export interface Deployment {
  base: Base;
  /** As it was opened, or last deployed. */
  stored: Drawing;
  isChanged: boolean;
  deploy: () => void;
  isDeploying: boolean;
}

async function newestOf(name: string): Promise<Schemas['Workflow'] | undefined> {
  try {
    return await bodyOf(api.GET('/workflows/{name}', { params: { path: { name } } }));
  } catch (error) {
    if (hasCode(error, 'not-found')) return undefined;
    throw error;
  }
}

/** Deploys the drawing, and until then keeps it from being lost. */
export function useDeployment(
  drawing: Drawing,
  opened: Pick<Deployment, 'base' | 'stored'>,
  showFaults: () => void,
): Deployment {
  const [{ base, stored }, setDeployed] = useState(opened);
  const [isKept, setKept] = useState(true);
  const [, changeAddress] = useAddress();
  const isChanged = useMemo(() => JSON.stringify(drawing) !== JSON.stringify(stored), [drawing, stored]);

  useEffect(() => setKept(keepDraft(base.name, isChanged ? { drawing, base } : undefined)), [drawing, base, isChanged]);
  useLeaveGuard(isChanged, texts.notDeployed, [
    { label: leaving.discard, first: () => keepDraft(base.name) },
    ...(isKept ? [{ label: texts.keepDraft }] : []),
  ]);

  async function send(): Promise<void> {
    const { name, version } = await bodyOf(api.POST('/workflows', { body: toDefinition(drawing) }));
    keepDraft(base.name);
    setDeployed({ base: { name, version }, stored: drawing });
    changeAddress({ workflow: name, version: null }, { replace: true });
    notify(texts.deployed(name, version));
  }

  const deploy = useWrite(async () => {
    // An earlier refusal would stand beside the success.
    notifications.clean();
    const faults = await check(drawing);
    if (faults.length > 0) return [showFaults(), notifyFailure(texts.mendFirst(faults.length), texts.notDeployedTitle)];
    const newest = await newestOf(drawing.name.trim());
    if (!newest || (newest.name === base.name && newest.version === base.version)) return send();
    return openDialog(
      texts.supersede(newest.name),
      <DialogForm action={texts.deploy} submit={send}>
        <Text size="sm">
          {texts.supersedeWarning(newest.version, newest.deployedBy, formatTime(newest.deployedAt))}
        </Text>
      </DialogForm>,
    );
  });

  return { base, stored, isChanged, deploy: () => deploy.isPending || deploy.mutate(), isDeploying: deploy.isPending };
}
