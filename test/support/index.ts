// Whatever these start or create is removed when the test file ends.
export { onCleanup, temporaryFolder } from './cleanup.js';
export { ADMIN_PASSWORD, client, type Client } from './client.js';
export { startCluster, startLauncher, TestCluster } from './cluster.js';
export { createDatabase, query } from './database.js';
export { folderWith } from './local-files.js';
export { startNode, type NodeOptions, type TestNode } from './node.js';
export { chancery, Program, type Environment, type Outcome } from './program.js';
export { startBalancer, startPostgres, startRabbitMq, startRedis, type TestService } from './services.js';
export { waitFor } from './wait-for.js';
export * from './office.js';
