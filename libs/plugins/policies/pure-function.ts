import { createContext, Script } from 'node:vm';

const TIMEOUT_MS = 250;

/** A method's source, such as `rights({ user }) {…}`, is only valid inside an object. */
function compile(source: string): Script {
  const calling = (expression: string): Script => new Script(`JSON.stringify((${expression})(JSON.parse(input)))`);
  try {
    return calling(source);
  } catch {
    return calling(`Object.values({ ${source} })[0]`);
  }
}

/**
 * Runs a plugin's function from its source, for answers that cannot wait for a thread. It sees JSON and the language's
 * own objects, nothing else, and is stopped if it takes long.
 */
export function pureFunction(source: string): (input: string) => unknown {
  const context = createContext({ input: '' }, { microtaskMode: 'afterEvaluate' });
  let script: Script | undefined;
  return (input) => {
    script ??= compile(source);
    context.input = input;
    return JSON.parse(
      (script.runInContext(context, { timeout: TIMEOUT_MS }) as string | undefined) ?? 'null',
    ) as unknown;
  };
}
