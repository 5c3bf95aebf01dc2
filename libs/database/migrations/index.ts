import { Automation1797850000007 } from './automation.js';
import { Cluster1797850000004 } from './cluster.js';
import { ContentPlugins1797850000013 } from './content-plugins.js';
import { Identity1797850000002 } from './identity.js';
import { Journal1797850000001 } from './journal.js';
import { Metadata1797850000005 } from './metadata.js';
import { OpenKm1797850000008 } from './openkm.js';
import { Replication1797850000006 } from './replication.js';
import { Repository1797850000003 } from './repository.js';
import { Scripting1797850000011 } from './scripting.js';
import { TreeWalks1797850000014 } from './tree-walks.js';
import { WebDav1797850000009 } from './webdav.js';
import { Workflow1797850000012 } from './workflow.js';

/** TypeORM runs these in the order of the number that ends each name. A released migration never changes. */
export const MIGRATIONS = [
  Journal1797850000001,
  Identity1797850000002,
  Repository1797850000003,
  Cluster1797850000004,
  Metadata1797850000005,
  Replication1797850000006,
  Automation1797850000007,
  OpenKm1797850000008,
  WebDav1797850000009,
  Scripting1797850000011,
  Workflow1797850000012,
  ContentPlugins1797850000013,
  TreeWalks1797850000014,
];
