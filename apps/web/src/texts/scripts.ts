export const scripts = {
  title: 'Scripts',
  description: 'TypeScript or JavaScript, run in a sandbox with limits on time and memory.',
  about: 'Description',
  source: 'Script',
  runAs: 'Run as',
  changed: 'Changed',
  changedBy: (user: string) => `by ${user}`,
  edit: (name: string) => `Edit ${name}`,
  deleteTitle: (name: string) => `Delete ${name}?`,
  nameHint: 'Letters, digits, dots, dashes and underscores.',
};

export const scriptConsole = {
  title: 'Console',
  example: `const { items, total } = await repository.children('/');\nlog.info(\`The root holds \${total} items.\`);\nreturn items.map((item) => item.path);\n`,
  hint: 'Ctrl+Enter runs it. Its changes are real.',
  yourself: 'Yourself',
  run: 'Run',
  result: 'Result',
  noResult: 'The script returned nothing.',
  cut: (length: number) => `Only the first ${length.toLocaleString()} characters are shown.`,
  log: 'Log',
  finished: 'The script has finished.',
  failed: (library: string | null, line: number | null) =>
    `The script failed${line ? ` in line ${line}` : ''}${library ? ` of the library ${library}` : ''}`,
};

export const libraries = {
  title: 'Libraries',
  description: 'A library is a script that returns what it offers. Any script loads it with await library(name).',
  create: 'New library',
  none: 'No libraries yet',
  noneHint: 'Put code here that several scripts need.',
  deleteWarning: 'Scripts that load this library will fail.',
  example: 'return {\n  gross: (net: number) => net * 1.21,\n};\n',
};

export const scheduled = {
  title: 'Scheduled scripts',
  description:
    'Each is a cron job. What it returns goes into the job’s history, and a failure is mailed to the administrators.',
  create: 'New scheduled script',
  none: 'No scheduled scripts yet',
  noneHint: 'Have a script run every night, every hour, or when you ask.',
  deleteWarning: 'Its cron job and the history of its runs are deleted too.',
  history: 'History',
  runAsHint: 'The user system may do everything.',
  scheduledFor: 'The time that this run was due, in ISO 8601.',
};

export const dataSources = {
  title: 'Data sources',
  description: 'The PostgreSQL databases that scripts may ask with sql.query(name, statement, values).',
  create: 'New data source',
  none: 'No data sources yet',
  noneHint: 'Scripts reach no database until you add one.',
  deleteWarning: 'Scripts that query this data source will fail.',
  url: 'Address',
  urlHint: 'Such as postgres://user@host:5432/database. Add ?sslmode=verify-full for TLS.',
  password: 'Password',
  passwordKept: 'A password is stored. Leave this empty to keep it.',
  access: 'Access',
  readOnly: 'Read only',
  readWrite: 'Read and write',
  test: 'Test',
  reached: (name: string) => `${name} answers.`,
};

export const hosts = {
  title: 'Hosts',
  description: 'The web services that scripts may call with http.request(name, path, options).',
  create: 'New host',
  none: 'No hosts yet',
  noneHint: 'Scripts reach no web service until you add one.',
  deleteWarning: 'Scripts that call this host will fail.',
  url: 'Address',
  urlHint: 'Such as https://erp.example.com/api. Scripts reach this address and those below it.',
  headers: 'Secret headers',
  headersHint:
    'One on each line, such as Authorization: Bearer abc. They go with every request, and are not shown again.',
  keepHeaders: (names: string[]) => `Keep the stored headers (${names.join(', ')})`,
  wrongHeader: (line: number) => `Line ${line} of the headers is not "Name: value".`,
};
