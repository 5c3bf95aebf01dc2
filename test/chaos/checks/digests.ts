import { waitFor } from '../../support/wait-for.js';
import { Api } from '../api.js';
import type { Rig } from '../rig/rig.js';
import type { Violation } from './violation.js';

interface NodeReport {
  name: string;
  source: string;
  comparison: { asOf: number; digest: string } | null;
}

const PATIENCE = { timeoutMs: 120_000, intervalMs: 100 };

/** From each node itself, since the others know it only by its last heartbeat. */
const reportsOf = ({ nodes }: Rig): Promise<NodeReport[]> =>
  Promise.all(
    nodes.map(async ({ member: { name, service } }) => {
      const cluster = await new Api(service.url).must<{ nodes: NodeReport[] }>('GET', '/cluster');
      return cluster.nodes.find((node) => node.name === name)!;
    }),
  );

/** Has all nodes take their digest at one change, so writes may go on. */
export async function checkDigests(rig: Rig): Promise<Violation[]> {
  const api = new Api(rig.url);
  const compare = async (): Promise<NodeReport[]> => {
    const { head } = await api.must<{ head: number }>('GET', '/cluster');
    await api.must('POST', '/cluster/compare');
    const reported = async (): Promise<NodeReport[] | false> => {
      const reports = await reportsOf(rig);
      const [asOf = 0, ...others] = new Set(reports.map(({ comparison }) => comparison?.asOf));
      return asOf > head && others.length === 0 && reports;
    };
    // A node that is replacing its index passes a comparison by, so it may take another.
    return waitFor('all nodes report a digest', reported, { ...PATIENCE, timeoutMs: 10_000 });
  };
  const reports = await waitFor('the nodes have compared their indexes', compare, PATIENCE);
  if (new Set(reports.map(({ comparison }) => comparison!.digest)).size === 1) return [];
  const digests = reports.map(({ name, source, comparison }) => `${name} (from ${source}) ${comparison!.digest}`);
  return [{ kind: 'unequal-digests', detail: `At change ${reports[0].comparison!.asOf}: ${digests.join(', ')}.` }];
}

/** Nodes that agree could all be wrong, so one then builds its index afresh from the database. */
export async function checkAgainstRebuild(rig: Rig): Promise<Violation[]> {
  const { member } = rig.nodes.at(-1)!;
  const builds = async (): Promise<number> =>
    (await member.log()).split('\n').filter((line) => /"source":"database".*The index is ready/.test(line)).length;
  const before = await builds();
  await new Api(member.service.url).must('POST', '/cluster/reindex', { body: { node: member.name } });
  await waitFor(`${member.name} has rebuilt its index`, async () => (await builds()) > before, PATIENCE);
  return checkDigests(rig);
}
