import { createContext, Script } from 'node:vm';

type Match = RegExpExecArray | null | 'too-slow';

const TIME_LIMIT_MS = 50;
const ATTEMPTS = 3;

// Only a script's timeout can interrupt a running regular expression. The context is no sandbox, and needs to be none.
const exec = new Script('pattern.exec(text)');
const context = createContext({});

/** Throws a `SyntaxError` for a bad one. */
function compile(source: string): RegExp {
  // Unicode mode gives \p{L} its meaning, but refuses needless escapes such as \- and \@, which people often write.
  const tidied = source.replace(/\\(.)/gsu, (escape, character: string) =>
    /[A-Za-z0-9]/.test(character) ? escape : `\\u{${character.codePointAt(0)?.toString(16)}}`,
  );
  try {
    return new RegExp(tidied, 'u');
  } catch (error) {
    // Outside Unicode mode an unknown escape such as \p{Alnum} or \A would silently stand for its letter.
    if (/\\(?![bBdDsSwWfnrtvux])[A-Za-z]/.test(tidied)) throw error;
    return new RegExp(source);
  }
}

/** A pattern that must match the whole value. Throws a `SyntaxError` for a bad one. */
export function compilePattern(typed: string): RegExp {
  const { source, flags } = compile(typed);
  return new RegExp(`^(?:${source})$`, flags);
}

/** What is wrong with a pattern, if anything. */
export function patternFault(source: string): string | undefined {
  try {
    return void compile(source);
  } catch (error) {
    return (error as Error).message;
  }
}

export function matchesPattern(source: string, text: string): boolean | 'too-slow' {
  const match = execInTime(compilePattern(source), text);
  return match === 'too-slow' ? match : match !== null;
}

/** The first match anywhere in the text. */
export const findPattern = (source: string, text: string): Match => execInTime(compile(source), text);

function execInTime(pattern: RegExp, text: string): Match {
  Object.assign(context, { pattern, text });
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const before = process.cpuUsage();
    try {
      return exec.runInContext(context, { timeout: TIME_LIMIT_MS }) as Match;
    } catch (error) {
      // It is made inside the context, so it is no instance of our `Error`.
      if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
      // The limit is on the wall clock. If little of it was spent computing, the machine was busy: try again.
      if (process.cpuUsage(before).user / 1000 > TIME_LIMIT_MS / 2) break;
    }
  }
  return 'too-slow';
}
