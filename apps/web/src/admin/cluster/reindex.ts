import { api } from '../../api/client.js';
import { confirm } from '../../shared/dialogs.js';
import { notify } from '../../shared/notify.js';
import { cluster as texts } from '../../texts/admin.js';

/** Without a name, all nodes. */
export function askToReindex(node?: string): void {
  confirm({
    title: texts.reindexTitle(node),
    text: texts.reindexWarning,
    action: texts.reindex,
    async submit() {
      await api.POST('/cluster/reindex', { body: { node } });
      notify(texts.reindexAsked);
    },
  });
}
