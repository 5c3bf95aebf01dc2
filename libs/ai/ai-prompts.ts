import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { fitsTypes } from '#libs/extractors';
import { Journal } from '#libs/journal';
import { Problem, Settings, type Actor } from '#libs/platform';
import type { AiPromptPlugin } from '#libs/plugin-api';
import { Plugins, type PluginHandle } from '#libs/plugins';
import { Items, itemView, type Located } from '#libs/repository';
import { RuntimeSettings } from '#libs/settings';
import { BUILT_IN_PROMPT, isConfigured, openAiCompatible } from './openai-compatible.js';

type Prompt = PluginHandle<AiPromptPlugin>;

export interface OfferedPrompt {
  name: string;
  label: string;
  description: string | null;
  onItem: boolean;
  onText: boolean;
  takesQuestion: boolean;
}

type PromptInput = ({ itemId: string } | { text: string }) & { question?: string };

function takes(prompt: Prompt, item?: Located): boolean {
  const { mimeTypes = [], extensions = [] } = prompt.fields;
  if (!prompt.offers('onItem')) return false;
  if (!item || mimeTypes.length + extensions.length === 0) return true;
  const { name, mimeType } = item.row;
  return mimeType !== null && fitsTypes(prompt.fields, { name, mimeType });
}

/** Runs prompts with their caller's rights. A text may leave the house this way, so each run is in the audit trail. */
@Injectable()
export class AiPrompts {
  constructor(
    private readonly items: Items,
    private readonly journal: Journal,
    private readonly plugins: Plugins,
    private readonly runtimeSettings: RuntimeSettings,
    private readonly settings: Settings,
  ) {
    plugins.register(openAiCompatible(settings));
  }

  /** With an item, `onItem` says whether a prompt takes that one. */
  async list(actor: Actor, itemId?: string): Promise<OfferedPrompt[]> {
    await this.runtimeSettings.refresh();
    const item = itemId === undefined ? undefined : await this.items.get(actor, itemId);
    return this.plugins
      .ofKind('ai-prompt')
      .filter((prompt) => this.isReady(prompt))
      .map((prompt) => ({
        ...{ name: prompt.name, label: prompt.label, description: prompt.fields.description ?? null },
        ...{ onItem: takes(prompt, item), onText: prompt.offers('onText') },
        takesQuestion: prompt.fields.takesQuestion ?? false,
      }))
      .filter(({ onItem, onText }) => onItem || onText);
  }

  async run(actor: Actor, name: string, input: PromptInput): Promise<string> {
    await this.runtimeSettings.refresh();
    const prompt = this.plugins.get('ai-prompt', name);
    if (!this.isReady(prompt)) throw new Problem('not-found', `${name} is off until ai.url and ai.model are set.`);
    const question = input.question?.trim() || undefined;
    if (question && !prompt.fields.takesQuestion) throw new Problem('bad-request', `${name} takes no question.`);
    const options = { actor, returns: z.string() };

    if ('text' in input) {
      if (!prompt.offers('onText')) throw new Problem('bad-request', `${name} runs on items, not on a text.`);
      await this.audit(actor, name);
      return prompt.call('onText', { text: input.text, question }, options);
    }
    const item = await this.items.get(actor, input.itemId);
    if (!takes(prompt, item)) throw new Problem('bad-request', `${name} does not run on items such as ${item.label}.`);
    await this.audit(actor, name, item);
    return prompt.call('onItem', { item: itemView(item, actor), question }, options);
  }

  private isReady({ name }: Prompt): boolean {
    return name !== BUILT_IN_PROMPT || isConfigured(this.settings);
  }

  private audit(actor: Actor, prompt: string, item?: Located): Promise<void> {
    return this.journal.write(actor, (transaction) =>
      Promise.resolve(
        transaction.audit('ai.prompted', { itemId: item?.id, subject: item?.label, details: { prompt } }),
      ),
    );
  }
}
