import { z } from 'zod';
import { DAY, optional, runtime, secret, setting, text, whole } from './definition.js';

// Administrators set this over HTTP, so it must not be a way to run any program or to have one write or move files.
const clamAvCommand = z
  .string()
  .regex(
    /^\s*(\/\S*\/)?clamd?scan(\s+(--(database|config-file|max-[a-z-]+|alert-[a-z-]+|detect-pua)=\S+|--stream))*\s*$/,
    'must be clamscan or clamdscan, or its path, followed by no options but --database=, --config-file=, --stream, ' +
      '--detect-pua=, --max-…= and --alert-…=',
  );
const endpoint = z
  .string()
  .refine(
    (address) => /^https?:\/\/[^/@?#]+([/?][^#]*)?$/i.test(address) && URL.canParse(address),
    'must be an http or https address without a user or a password',
  );
const key = z
  .string()
  .trim()
  .regex(/^[!-~]+$/, 'must be ASCII without spaces');

export const CONTENT_PLUGIN_SETTINGS = {
  'system.antivir': setting(
    clamAvCommand,
    'clamscan',
    'What the plugin `clamav` runs once it is enabled: `clamscan` or `clamdscan`, or its path, and options.',
    runtime,
  ),
  'system.antivir.timeout.seconds': setting(whole(1, DAY), 300, 'The time that ClamAV has for one file.', runtime),
  'ai.url': optional(
    endpoint,
    'An OpenAI-compatible API, such as `http://localhost:11434/v1`. Texts are sent there when users ask.',
    runtime,
  ),
  'ai.model': optional(text, 'The model to ask there.', runtime),
  'ai.key': optional(key, 'The key for that API, if it needs one.', { ...runtime, ...secret }),
  'ai.instruction': setting(
    text,
    'Summarise the text that follows in a few sentences of plain text, in its own language.',
    'What the model is told when the user types no question.',
    runtime,
  ),
  'ai.max.text.length': setting(whole(1, 1_000_000), 50_000, 'Characters of one text that are sent.', runtime),
  'ai.timeout.seconds': setting(whole(1, 300), 120, 'The time that the model has to answer.', runtime),
};
