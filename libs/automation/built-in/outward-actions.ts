import { errorCode, errorMessage, Problem, type Settings } from '#libs/platform';
import type { ActionPlugin } from '#libs/plugin-api';
import { callerOf } from '#libs/plugins';
import { filled } from './placeholders.js';

const WEBHOOK_TIMEOUT_MS = 10_000;

/** Its messages name the host alone, since the rest of a webhook's address is often its secret. */
async function post(address: string, body: object, key: string): Promise<void> {
  if (!/^https?:\/\/[^/@]+(\/|$)/i.test(address) || !URL.canParse(address)) {
    throw new Error('The address must start with http:// or https://, and hold no user or password.');
  }
  const { host } = new URL(address);
  const answer = await fetch(address, {
    ...{
      method: 'POST',
      body: JSON.stringify(body),
      redirect: 'manual',
      signal: AbortSignal.timeout(WEBHOOK_TIMEOUT_MS),
    },
    headers: { 'content-type': 'application/json', 'idempotency-key': key },
  }).catch((error: Error) => {
    throw new Problem('source-unavailable', `${host} did not answer: ${errorCode(error.cause) ?? errorMessage(error)}`);
  });
  await answer.body?.cancel();
  if (answer.ok) return;
  const message = `${host} answered with the status ${answer.status}.`;
  throw answer.status >= 500 || [408, 429].includes(answer.status)
    ? new Problem('source-unavailable', message)
    : new Error(message);
}

export const outwardActions = (settings: Settings): ActionPlugin[] => [
  {
    ...{ kind: 'action', name: 'refuse', label: 'Refuse' },
    parameters: [{ name: 'message', label: 'Message', type: 'text', required: true }],
    pre: ({ params, variables }) => {
      throw new Error(filled(params.message, variables));
    },
  },
  {
    ...{ kind: 'action', name: 'send-mail', label: 'Send a mail' },
    parameters: [
      { name: 'to', label: 'To', type: 'text', required: true, description: 'Users or addresses, with commas between' },
      { name: 'subject', label: 'Subject', type: 'text', required: true },
      { name: 'text', label: 'Text', type: 'textarea' },
    ],
    post: ({ params, variables, mail }) => {
      const fill = (template: unknown): string =>
        filled(template, variables, { baseUrl: settings.get('application.url') });
      const to = String(params.to)
        .split(/[,;]/)
        .map((recipient) => fill(recipient).trim());
      return mail.send({ to: to.filter(Boolean), subject: fill(params.subject), text: fill(params.text) });
    },
  },
  {
    ...{ kind: 'action', name: 'call-webhook', label: 'Call a webhook' },
    description: "Posts the event's variables as JSON, and tries again until the server takes them.",
    parameters: [{ name: 'url', label: 'Address', type: 'text', required: true }],
    post: (call) => post(String(call.params.url), call.variables, callerOf(call).once!),
  },
];
