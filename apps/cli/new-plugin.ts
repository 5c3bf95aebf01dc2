import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { errorCode, errorMessage } from '#libs/platform';
import { CommandError } from './command-error.js';
import { installation } from './launcher/installation.js';

interface NewPluginOptions {
  name?: string;
  dir: string;
}

/** A new plugin starts as the working example of its kind. */
export async function newPlugin(typed: string, options: NewPluginOptions): Promise<void> {
  const examples = installation.examplePlugins;
  const kinds = (await readdir(examples)).filter((file) => file.endsWith('.js')).map((file) => file.slice(0, -3));
  const kind = typed.toLowerCase();
  if (!kinds.includes(kind)) throw new CommandError(`There is no kind "${typed}". The kinds are ${kinds.join(', ')}.`);
  const { name = `my-${kind}` } = options;
  if (!/^[A-Za-z0-9][\w.-]{0,199}$/.test(name)) {
    throw new CommandError("A plugin's name has only letters, digits, dots, dashes and underscores.");
  }

  const file = resolve(options.dir, `${name}.mjs`);
  const source = (await readFile(resolve(examples, `${kind}.js`), 'utf8')).replaceAll(`example-${kind}`, name);
  try {
    await mkdir(dirname(file), { recursive: true });
    await writeFile(file, source, { flag: 'wx' });
  } catch (error) {
    throw new CommandError(errorCode(error) === 'EEXIST' ? `${file} exists already.` : errorMessage(error));
  }
  console.log(`Wrote ${file}\nOnce it is in the plugins folder, choose Administration > Plugins > Reload.`);
}
