import { createContext, Script } from 'node:vm';

const TIME_LIMIT_MS = 50;
const ATTEMPTS = 3;

// Only a script's timeout can interrupt a running regular expression. The context is no sandbox, and needs to be none.
const test = new Script('pattern.test(text)');
const context = createContext({});

/** A pattern that must match the whole value. Throws a `SyntaxError` for a bad one. */
export function compilePattern(source: string): RegExp {
  // Unicode mode gives \p{L} its meaning, but refuses needless escapes such as \- and \@, which people often write.
  const tidied = source.replace(/\\(.)/gsu, (escape, character: string) =>
    /[A-Za-z0-9]/.test(character) ? escape : `\\u{${character.codePointAt(0)?.toString(16)}}`,
  );
  try {
    return anchored(new RegExp(tidied, 'u'));
  } catch (error) {
    // Outside Unicode mode an unknown escape such as \p{Alnum} or \A would silently stand for its letter.
    if (/\\(?![bBdDsSwWfnrtvux])[A-Za-z]/.test(tidied)) throw error;
    return anchored(new RegExp(source));
  }
}

const anchored = ({ source, flags }: RegExp): RegExp => new RegExp(`^(?:${source})$`, flags);

export function matchesPattern(source: string, text: string): boolean | 'too-slow' {
  Object.assign(context, { pattern: compilePattern(source), text });
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const before = process.cpuUsage();
    try {
      return test.runInContext(context, { timeout: TIME_LIMIT_MS }) === true;
    } catch (error) {
      // It is made inside the context, so it is no instance of our `Error`.
      if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
      // The limit is on the wall clock. If little of it was spent computing, the machine was busy: try again.
      if (process.cpuUsage(before).user / 1000 > TIME_LIMIT_MS / 2) break;
    }
  }
  return 'too-slow';
}
