// Libraries by layer. Each may import the layers before its own; the features may also import one another.
const standalone = 'index-engine|worker-pool|plugin-api';
const platform = `${standalone}|platform`;
const foundations = `${platform}|database|datastore|identity|journal|jobs|settings|forms`;

const onlyUses = (name, from, allowed) => ({
  name,
  severity: 'error',
  from: { path: `^libs/(${from})/` },
  to: { path: '^libs/', pathNot: [`^libs/(${allowed})/`, '^libs/$1/'] },
});

module.exports = {
  forbidden: [
    { name: 'no-cycles', severity: 'error', from: {}, to: { circular: true } },
    { name: 'resolvable', severity: 'error', from: {}, to: { couldNotResolve: true } },
    { name: 'libs-know-no-apps', severity: 'error', from: { path: '^libs/' }, to: { path: '^(apps|test)/' } },
    {
      name: 'apps-are-separate',
      severity: 'error',
      from: { path: '^apps/([^/]+)/' },
      to: { path: '^apps/', pathNot: '^apps/$1/' },
    },
    {
      name: 'only-public-entries',
      severity: 'error',
      from: { path: '^((?:apps|libs)/[^/]+)/' },
      to: { path: '^libs/', pathNot: ['^$1/', '^libs/[^/]+/index\\.ts$'] },
    },
    onlyUses('platform-is-the-base', platform, '$1'),
    onlyUses('repository-knows-no-features', `${foundations}|repository`, foundations),
    {
      name: 'engine-is-plain-typescript',
      severity: 'error',
      from: { path: '^libs/index-engine/' },
      to: { path: 'node_modules/(@nestjs|typeorm|pg)/' },
    },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    exclude: { path: '\\.test\\.ts$|/testing/' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['chancery-source', 'import', 'require', 'node', 'default', 'types'],
      mainFields: ['main', 'types'],
    },
  },
};
