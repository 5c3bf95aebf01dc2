import { Injectable } from '@nestjs/common';
import { Bus, Membership } from '#libs/cluster';
import { Datastore } from '#libs/datastore';
import { SigninCache } from '#libs/identity';
import { NodeIndex } from '#libs/search';

/** Null for a service that the node is not set up to use. */
export interface Connections {
  broker: boolean | null;
  redis: boolean | null;
  datastore: boolean;
}

/** Whether this node should get requests. A dead database does not count: no other node could do better. */
@Injectable()
export class Readiness {
  private readonly stopping = new AbortController();

  constructor(
    private readonly bus: Bus,
    private readonly datastore: Datastore,
    private readonly index: NodeIndex,
    private readonly signinCache: SigninCache,
    membership: Membership,
  ) {
    membership.reportWith(() => ({ connections: this.connections }));
  }

  get draining(): AbortSignal {
    return this.stopping.signal;
  }

  get connections(): Connections {
    const broker = this.bus.broker?.connected ?? null;
    return { broker, redis: this.signinCache.connected, datastore: this.datastore.available };
  }

  /** Why not, if not. */
  get obstacle(): string | undefined {
    if (this.draining.aborted) return 'The node is stopping.';
    if (!this.datastore.available) return 'The shared folders are not available.';
    return this.index.report.ready ? undefined : 'The search index is being built.';
  }

  drain(): void {
    this.stopping.abort();
  }
}
