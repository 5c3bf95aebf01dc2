import { createHash, randomBytes, randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { LessThan } from 'typeorm';
import { Database } from '#libs/database';
import { Journal } from '#libs/journal';
import { batchReads, Problem, Settings, type Actor } from '#libs/platform';
import { Token, type TokenKind, type User } from './entities.js';

const hashOf = (secret: string): string => createHash('sha256').update(secret).digest('hex');

interface IssuedToken {
  token: Token;
  /** Shown once; only its hash is stored. */
  secret: string;
}

/** API tokens and browser sessions. */
@Injectable()
export class Tokens {
  /** A token that does not hold is a row of nulls. */
  private readonly holder = batchReads((asked: { kind: TokenKind; hash: string }[]) =>
    this.database.rows<User>(
      `SELECT found.* FROM unnest($1::text[], $2::text[]) WITH ORDINALITY AS asked(wanted_kind, hash, n)
       LEFT JOIN LATERAL (
         SELECT users.* FROM tokens JOIN users ON users.name = user_name
         WHERE secret_hash = hash AND kind = wanted_kind AND active AND (expires_at IS NULL OR expires_at > now()) LIMIT 1
       ) found ON true ORDER BY n`,
      [asked.map(({ kind }) => kind), asked.map(({ hash }) => hash)],
    ),
  );

  constructor(
    private readonly database: Database,
    private readonly journal: Journal,
    private readonly settings: Settings,
  ) {}

  async verify(kind: TokenKind, secret: string): Promise<User> {
    const user = await this.holder({ kind, hash: hashOf(secret) });
    if (user.name) return user;
    throw new Problem(
      'unauthenticated',
      kind === 'api' ? 'The token is unknown, revoked or expired.' : 'The session has ended. Sign in again.',
    );
  }

  createApiToken(actor: Actor, name: string, expiresAt: Date | null): Promise<IssuedToken> {
    if (expiresAt && expiresAt.getTime() <= Date.now()) throw new Problem('bad-request', 'expiresAt is in the past.');
    return this.issue(actor, { kind: 'api', name, expiresAt }, 'token.created');
  }

  startSession(actor: Actor): Promise<IssuedToken> {
    const expiresAt = new Date(Date.now() + this.settings.get('session.lifetime.seconds') * 1000);
    return this.issue(actor, { kind: 'session', name: actor.name, expiresAt }, 'session.started');
  }

  endSession(actor: Actor, secret: string): Promise<void> {
    return this.journal.write(actor, async (transaction) => {
      await transaction.sql.entities((manager) =>
        manager.delete(Token, { kind: 'session', secretHash: hashOf(secret) }),
      );
      transaction.audit('session.ended', { subject: actor.name });
    });
  }

  listApiTokens(actor: Actor): Promise<Token[]> {
    return this.database.entities((manager) =>
      manager.find(Token, { where: { kind: 'api', userName: actor.name }, order: { createdAt: 'DESC' } }),
    );
  }

  revoke(actor: Actor, id: string): Promise<void> {
    return this.journal.write(actor, async (transaction) => {
      const [token] = await transaction.sql.rows<Token>(
        'DELETE FROM tokens WHERE id::text = $1 AND user_name = $2 RETURNING name',
        [id, actor.name],
      );
      if (!token) throw new Problem('not-found', `You have no token ${id}.`);
      transaction.audit('token.revoked', { subject: token.name });
    });
  }

  async forgetEndedSessions(): Promise<void> {
    await this.database.entities((manager) =>
      manager.delete(Token, { kind: 'session', expiresAt: LessThan(new Date()) }),
    );
  }

  private issue(
    actor: Actor,
    fields: Pick<Token, 'kind' | 'name' | 'expiresAt'>,
    action: string,
  ): Promise<IssuedToken> {
    const secret = `chy_${randomBytes(32).toString('base64url')}`;
    const token = {
      ...fields,
      id: randomUUID(),
      secretHash: hashOf(secret),
      userName: actor.name,
      createdAt: new Date(),
    };
    return this.journal.write(actor, async (transaction) => {
      await transaction.sql.entities((manager) => manager.insert(Token, token));
      transaction.audit(action, { subject: token.name });
      return { token, secret };
    });
  }
}
