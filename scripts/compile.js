// Like `tsc -p tsconfig.build.json`, but each file is replaced in one step: a process may be starting from dist/.
// It checks no types; `npm run lint` does.
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import ts from 'typescript';

const FILE_NOT_FOUND = 6053;

function failOn(diagnostics) {
  if (diagnostics.length === 0) return;
  console.error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
  process.exit(1);
}

function replaceFile(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  const draft = `${path}.${process.pid}`;
  writeFileSync(draft, text);
  renameSync(draft, path);
}

const { fileNames, options, errors } = ts.getParsedCommandLineOfConfigFile('tsconfig.build.json', undefined, {
  ...ts.sys,
  onUnRecoverableConfigFileDiagnostic: (diagnostic) => failOn([diagnostic]),
});
failOn(errors);
const program = ts.createIncrementalProgram({ rootNames: fileNames, options });
// A source may be deleted or renamed between being listed and being read.
const faults = program.getOptionsDiagnostics().filter(({ code }) => code !== FILE_NOT_FOUND);
failOn([...faults, ...program.getSyntacticDiagnostics()]);
failOn(program.emit(undefined, replaceFile).diagnostics);

// `chancery/plugin` is the one entry that other programs compile against.
const declaring = { ...options, incremental: false, tsBuildInfoFile: undefined, types: [], declaration: true };
const declarations = ts.createProgram(['libs/plugin-api/index.ts'], { ...declaring, emitDeclarationOnly: true });
failOn(declarations.emit(undefined, replaceFile).diagnostics);
