import { rm } from 'node:fs/promises';
import type { Dice } from './dice.js';
import type { Member } from './rig/member.js';
import { copyMessages, posingAsNext } from './rig/message-tap.js';
import type { Relay } from './rig/relay.js';
import type { Rig, RigNode, ServiceName } from './rig/rig.js';

interface Scene {
  rig: Rig;
  /** The node to hit, if the fault is one node's. No other fault of the round has it. */
  node: RigNode;
  dice: Dice;
}

type Mend = () => unknown;

interface Fault {
  /** Faults of one subject never overlap. Those without one hit `node`. */
  subject?: ServiceName | 'haproxy' | 'datastore' | 'spare';
  inject(scene: Scene): Mend | Promise<Mend>;
}

async function kill(member: Member): Promise<Mend> {
  await member.kill();
  return () => member.start();
}

function freeze(member: Member): Mend {
  member.signal('SIGSTOP');
  return () => member.signal('SIGCONT');
}

function cut(links: Relay[], dice: Dice): Mend {
  const [condition, dropsHeldBytes] = [dice.pick(['reset', 'silent', 'deaf'] as const), dice.oneIn(2)];
  for (const link of links) link.set(condition);
  return () => {
    for (const link of links) {
      if (dropsHeldBytes) link.set('reset');
      link.set('sound');
    }
  };
}

const oneOrAll = ({ rig, node, dice }: Scene): RigNode[] => (dice.oneIn(2) ? [node] : [...rig.nodes, rig.spare]);

const killed = (subject: ServiceName | 'haproxy'): Fault => ({
  subject,
  inject: ({ rig }) => kill(rig.services[subject]),
});
const frozen = (subject: ServiceName): Fault => ({ subject, inject: ({ rig }) => freeze(rig.services[subject]) });
const cutOff = (subject: ServiceName): Fault => ({
  subject,
  inject(scene) {
    const links = oneOrAll(scene).map((node) => node.links[subject]);
    return cut(links, scene.dice);
  },
});

const FAULTS = {
  'node-killed': { inject: ({ node }) => kill(node.member) },
  'node-frozen': { inject: ({ node }) => freeze(node.member) },
  'node-cut-off': { inject: ({ node, dice }) => cut(Object.values(node.links), dice) },
  'node-loses-index': {
    async inject({ node: { member } }) {
      const restart = await kill(member);
      await rm(member.service.indexDir, { recursive: true, force: true });
      return restart;
    },
  },
  'node-leaves': {
    inject({ node: { member } }) {
      const stopped = member.stop();
      return () => stopped.then(() => member.start());
    },
  },
  'node-joins': {
    subject: 'spare',
    async inject({ rig: { spare } }) {
      await rm(spare.home, { recursive: true, force: true });
      await spare.member.start();
      return () => spare.member.stop();
    },
  },
  'postgres-killed': killed('postgres'),
  'postgres-frozen': frozen('postgres'),
  'postgres-cut-off': cutOff('postgres'),
  'rabbitmq-killed': killed('rabbitmq'),
  'rabbitmq-frozen': frozen('rabbitmq'),
  'rabbitmq-cut-off': cutOff('rabbitmq'),
  'redis-killed': killed('redis'),
  'redis-frozen': frozen('redis'),
  'redis-cut-off': cutOff('redis'),
  'haproxy-killed': killed('haproxy'),
  'datastore-full': {
    subject: 'datastore',
    inject: ({ rig: { volume } }) => volume.fill().then(() => () => volume.free()),
  },
  'datastore-vanishes': {
    subject: 'datastore',
    async inject(scene) {
      const [{ volume }, points] = [scene.rig, oneOrAll(scene).map(({ mountPoint }) => mountPoint)];
      await Promise.all(points.map((point) => volume.unmountAt(point)));
      return () => Promise.all(points.map((point) => volume.mountAt(point)));
    },
  },
  'messages-doubled': {
    subject: 'rabbitmq',
    inject: ({ rig }) => copyMessages(rig.services.rabbitmq.service.url, (body, earlier) => [body, earlier]),
  },
  'messages-garbled': {
    subject: 'rabbitmq',
    inject: ({ rig, dice }) =>
      copyMessages(rig.services.rabbitmq.service.url, (body) => [
        dice.oneIn(2) ? posingAsNext(body) : body.subarray(0, dice.between(0, body.length - 1)),
      ]),
  },
  'frames-garbled': {
    subject: 'rabbitmq',
    inject(scene) {
      const links = oneOrAll(scene).map((node) => node.links.rabbitmq);
      for (const link of links) link.set('noisy');
      return () => links.forEach((link) => link.set('sound'));
    },
  },
} satisfies Record<string, Fault>;

export type FaultName = keyof typeof FAULTS;
export const FAULT_NAMES = Object.keys(FAULTS) as FaultName[];
export const faultNamed = (name: FaultName): Fault => FAULTS[name];
