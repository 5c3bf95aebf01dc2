import { z } from 'zod';
import { errorCode, errorMessage, Problem, type Settings } from '#libs/platform';
import type { AiPromptPlugin } from '#libs/plugin-api';

export const BUILT_IN_PROMPT = 'openai-compatible';

const MAX_ANSWER_BYTES = 2 ** 20;
const COMPLETION = z.object({
  choices: z
    .array(z.object({ message: z.object({ content: z.string() }), finish_reason: z.string().nullish() }))
    .min(1),
});
const REFUSAL = z.object({
  error: z.union([z.string(), z.object({ message: z.string() }).transform((e) => e.message)]),
});

export const isConfigured = (settings: Settings): boolean =>
  Boolean(settings.get('ai.url') && settings.get('ai.model'));

/** Undefined if it is not JSON. */
async function bodyOf(response: Response): Promise<unknown> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
    if ((size += chunk.length) > MAX_ANSWER_BYTES) throw new Error('its answer is larger than 1 MB');
    chunks.push(chunk);
  }
  try {
    return JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    return undefined;
  }
}

async function complete(settings: Settings, instruction: string, text: string): Promise<string> {
  const [key, seconds] = [settings.get('ai.key'), settings.get('ai.timeout.seconds')];
  const url = new URL(settings.get('ai.url')!);
  url.pathname = url.pathname.replace(/(\/chat\/completions)?\/*$/, '/chat/completions');
  const messages = [
    { role: 'system', content: instruction },
    { role: 'user', content: text },
  ];
  const signal = AbortSignal.timeout(seconds * 1000);
  try {
    const response = await fetch(url, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...(key && { authorization: `Bearer ${key}` }) },
      body: JSON.stringify({ model: settings.get('ai.model'), messages }),
      // The text goes to the address that the administrator named, and nowhere else.
      redirect: 'manual',
      signal,
    });
    const body = await bodyOf(response);
    if (!response.ok)
      throw new Error(`status ${response.status}, ${REFUSAL.safeParse(body).data?.error ?? 'no reason'}`);
    const [choice] = COMPLETION.safeParse(body).data?.choices ?? [];
    if (!choice) throw new Error('its answer is not a chat completion');
    return choice.message.content + (choice.finish_reason === 'length' ? "\n\n(Cut off at the model's limit.)" : '');
  } catch (error) {
    const why = signal.aborted
      ? `no answer came within the ${seconds} s of ai.timeout.seconds`
      : (errorCode((error as Error).cause) ?? errorMessage(error));
    // An endpoint may quote a key that it refuses. For the same reason the error is not kept as the cause.
    const safe = key ? why.replaceAll(key, '…') : why;
    // eslint-disable-next-line preserve-caught-error
    throw new Error(`The request to ai.url did not succeed: ${safe.slice(0, 500).replace(/\.$/, '')}.`);
  }
}

export function openAiCompatible(settings: Settings): AiPromptPlugin {
  async function ask(text: string, question: string | undefined): Promise<string> {
    const limit = settings.get('ai.max.text.length');
    const instruction = question
      ? `Answer this question from the text that follows, in plain text: ${question}`
      : settings.get('ai.instruction');
    const answer = await complete(settings, instruction, text.slice(0, limit).toWellFormed());
    if (text.length <= limit) return answer;
    return `${answer}\n\n(Only the first ${limit.toLocaleString('en-US')} characters were read.)`;
  }
  return {
    kind: 'ai-prompt',
    name: BUILT_IN_PROMPT,
    label: 'Summary or question',
    description: 'Sends the text to the language model that your administrator has chosen.',
    takesQuestion: true,
    onText: ({ text, question }) => ask(text, question),
    async onItem({ item, question, repository }) {
      const text = item.sha256 ? await repository.text(item.id) : '';
      if (text.trim()) return ask(text, question);
      const why = item.extraction?.state === 'pending' ? 'Its text is still being read.' : 'It has no text.';
      throw new Problem('conflict', `Nothing can be asked about "${item.name}". ${why}`);
    },
  };
}
