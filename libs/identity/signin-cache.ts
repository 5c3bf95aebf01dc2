import { Injectable } from '@nestjs/common';
import { Redis } from 'ioredis';
import { LRUCache } from 'lru-cache';
import { log, Routine, Settings } from '#libs/platform';

const LIFETIME_MS = 600_000;
const DEADLINE_MS = 100;

/**
 * Remembers that a password matched a stored hash, which saves an argon2 run per request. The key covers both,
 * so an entry cannot outlive a password change, and nothing ever has to be invalidated.
 */
@Injectable()
export class SigninCache {
  private readonly local = new LRUCache<string, true>({ max: 10_000, ttl: LIFETIME_MS });
  private readonly redis?: Redis;
  /** Without traffic, a frozen server would go on looking connected. */
  private readonly probe = new Routine(
    'Probing Redis',
    2_000,
    async () => void (await this.redis?.ping().catch(() => undefined)),
  );

  constructor(settings: Settings) {
    const url = settings.get('redis.url');
    if (!url) return;
    this.redis = new Redis(url, {
      commandTimeout: DEADLINE_MS,
      // Drops a connection that has gone silent, so that unanswered commands do not pile up.
      socketTimeout: 2_000,
      enableOfflineQueue: false,
      autoResendUnfulfilledCommands: false,
      maxRetriesPerRequest: 0,
      retryStrategy: () => 1_000,
    });
    this.redis.on('error', (err) => log.debug({ err }, 'Redis is unreachable'));
    this.probe.start();
  }

  /** Null when there is no Redis to reach. */
  get connected(): boolean | null {
    return this.redis ? this.redis.status === 'ready' : null;
  }

  knowsLocally(key: string): boolean {
    return this.local.has(key);
  }

  async knows(key: string): Promise<boolean> {
    return Boolean(await this.redis?.exists(`chancery:signin:${key}`).catch(() => 0));
  }

  remember(key: string): void {
    this.local.set(key, true);
    this.redis?.set(`chancery:signin:${key}`, 1, 'PX', LIFETIME_MS).catch(() => undefined);
  }

  stop(): void {
    void this.probe.stop();
    this.redis?.disconnect();
  }
}
