import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

const SCRIPTING = 'Office.Common/Security/Scripting';

const SETTINGS: [path: string, name: string, value: boolean | number][] = [
  [SCRIPTING, 'DisableMacrosExecution', true],
  [SCRIPTING, 'MacroSecurityLevel', 3],
  [SCRIPTING, 'DisableActiveContent', true],
  // Without this, a linked picture is read from the server's disk or fetched from its network.
  [SCRIPTING, 'BlockUntrustedRefererLinks', true],
  // Both mean "never".
  ['Office.Writer/Content/Update', 'Link', 0],
  ['Office.Calc/Content/Update', 'Link', 1],
  ['Office.Common/Misc', 'UseOpenCL', false],
];

/** A LibreOffice profile in which a document can run nothing and pull nothing in. */
export async function writeProfile(folder: string): Promise<void> {
  const items = SETTINGS.map(
    ([path, name, value]) =>
      `<item oor:path="/org.openoffice.${path}"><prop oor:name="${name}" oor:op="fuse"><value>${value}</value></prop></item>`,
  );
  await mkdir(join(folder, 'user'), { recursive: true });
  await writeFile(
    join(folder, 'user', 'registrymodifications.xcu'),
    `<?xml version="1.0"?>\n<oor:items xmlns:oor="http://openoffice.org/2001/registry">\n${items.join('\n')}\n</oor:items>\n`,
  );
}
