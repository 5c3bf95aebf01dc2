// The editor is loaded on demand, and its texts with it.
export const codeEditor = {
  enlarge: 'Large view',
  shrink: 'Leave the large view',
  completionHint: 'Ctrl+Space completes.',
  position: (line: number, column: number) => `Line ${line}, column ${column}`,
  fault: (line: number, message: string) => `Line ${line}: ${message}`,
};
