import { Injectable } from '@nestjs/common';
import { parse, serialize } from 'cookie';
import type { FastifyRequest } from 'fastify';
import { Passwords, Tokens, type User } from '#libs/identity';
import { isAdmin, Problem } from '#libs/platform';

const SESSION_COOKIE = 'chancery_session';

export const isRead = ({ method }: FastifyRequest): boolean => ['GET', 'HEAD', 'OPTIONS', 'PROPFIND'].includes(method);

export const sessionOf = (request: FastifyRequest): string | undefined =>
  parse(request.headers.cookie ?? '')[SESSION_COOKIE];

export function sessionCookie(request: FastifyRequest, secret: string, expires: Date): string {
  const secure = request.protocol === 'https';
  return serialize(SESSION_COOKIE, secret, { path: '/', httpOnly: true, sameSite: 'lax', secure, expires });
}

/** Some clients send Latin-1, as the first standard for Basic said. */
function decodeCredentials(base64: string): string {
  const bytes = Buffer.from(base64, 'base64');
  const text = bytes.toString();
  return text.includes('\uFFFD') ? bytes.toString('latin1') : text;
}

/** Browsers attach cookies and remembered passwords to requests that another site makes them send. */
export function isCrossSite({ headers, host }: FastifyRequest): boolean {
  const site = headers['sec-fetch-site'];
  if (site) return site !== 'same-origin' && site !== 'none';
  return headers.origin !== undefined && headers.origin.replace(/^\w+:\/\//, '') !== host;
}

/** Enforces each route's access rule, before any of the body is read. */
@Injectable()
export class Authentication {
  constructor(
    private readonly passwords: Passwords,
    private readonly tokens: Tokens,
  ) {}

  async admit(request: FastifyRequest): Promise<void> {
    const { access } = request.routeOptions.config;
    if (!isRead(request) && isCrossSite(request)) throw new Problem('forbidden', 'Another site may not make changes.');
    if (access === 'public') return;
    const { name, roles } = await this.identify(request);
    request.actor = { name, roles, address: request.ip };
    if (access !== 'user' && !isAdmin(request.actor))
      throw new Problem('forbidden', 'This is for administrators only.');
  }

  private identify(request: FastifyRequest): Promise<User> {
    const [, scheme = '', credentials] = /^(\w+) +(\S+)$/.exec(request.headers.authorization ?? '') ?? [];
    if (scheme.toLowerCase() === 'bearer') return this.tokens.verify('api', credentials);
    if (scheme.toLowerCase() === 'basic') {
      const [name, ...password] = decodeCredentials(credentials).split(':');
      return this.passwords.verify(name, password.join(':'), request.ip);
    }
    const session = sessionOf(request);
    if (session) return this.tokens.verify('session', session);
    throw new Problem('unauthenticated', 'Sign in with HTTP Basic, a bearer token or a session cookie.');
  }
}
