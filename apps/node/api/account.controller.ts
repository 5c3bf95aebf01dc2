import { Body, Controller, Param, Query, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { Events } from '#libs/automation';
import { Passwords, Tokens, Users, type Token } from '#libs/identity';
import { pageOfList, Problem, type Actor, type Page } from '#libs/platform';
import { sessionCookie, sessionOf } from '../http/authentication.js';
import { Caller, Endpoint } from '../http/endpoint.js';
import { pageOf, paging, timestamp, type Paging } from './shapes.js';
import { email, newPassword, userShape, userView, type UserView } from './user-view.js';

const credentials = z.strictObject({ name: z.string().max(200), password: z.string().max(1_000) });
const passwordChange = z.strictObject({ current: z.string().max(1_000), password: newPassword });
const profile = z.strictObject({ email });
const newToken = z.strictObject({
  name: z.string().trim().min(1).max(200),
  expiresAt: z.iso.datetime({ offset: true }).nullish(),
});
const tokenShape = z
  .object({ id: z.uuid(), name: z.string(), createdAt: timestamp, expiresAt: timestamp.nullable() })
  .meta({ id: 'Token' });
const issuedToken = z.object({ ...tokenShape.shape, token: z.string().describe('Shown only now.') });

const tokenView = ({ id, name, createdAt, expiresAt }: Token): z.infer<typeof tokenShape> => ({
  id,
  name,
  createdAt: createdAt.toISOString(),
  expiresAt: expiresAt?.toISOString() ?? null,
});

@ApiTags('Account')
@Controller()
export class AccountController {
  constructor(
    private readonly events: Events,
    private readonly passwords: Passwords,
    private readonly tokens: Tokens,
    private readonly users: Users,
  ) {}

  @Endpoint('POST session', { access: 'public', summary: 'Sign in, and get a session cookie', returns: userShape })
  async signIn(
    @Body({ schema: credentials }) { name, password }: z.infer<typeof credentials>,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<UserView> {
    const user = await this.passwords.verify(name, password, reply.request.ip);
    const actor = { name: user.name, roles: user.roles, address: reply.request.ip };
    await this.events.around(actor, 'user_login', {});
    await this.startSession(actor, reply);
    return userView(user);
  }

  @Endpoint('DELETE session', { access: 'user', summary: 'Sign out' })
  async signOut(@Caller() actor: Actor, @Res({ passthrough: true }) reply: FastifyReply): Promise<void> {
    const session = sessionOf(reply.request);
    // No rule keeps anyone from signing out.
    await this.events.before('user_logout', actor, {}).catch(() => undefined);
    if (session) await this.tokens.endSession(actor, session);
    await this.events.happened(actor, 'user_logout', {});
    reply.header('set-cookie', sessionCookie(reply.request, '', new Date(0)));
  }

  @Endpoint('GET me', { access: 'user', summary: 'Who is signed in', returns: userShape })
  async me(@Caller() actor: Actor): Promise<UserView> {
    return userView(await this.users.get(actor.name));
  }

  @Endpoint('PATCH me', { access: 'user', summary: "Change the caller's mail address", returns: userShape })
  async changeProfile(
    @Caller() actor: Actor,
    @Body({ schema: profile }) body: z.infer<typeof profile>,
  ): Promise<UserView> {
    return userView(await this.users.update(actor, actor.name, body));
  }

  @Endpoint('PUT me/password', {
    access: 'user',
    summary: "Change the caller's password, which ends their other sessions",
  })
  async changePassword(
    @Caller() actor: Actor,
    @Body({ schema: passwordChange }) { current, password }: z.infer<typeof passwordChange>,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<void> {
    await this.passwords.verify(actor.name, current, reply.request.ip).catch((error: unknown) => {
      // Not 401: the caller is still signed in.
      const wrong = error instanceof Problem && error.code === 'unauthenticated';
      throw wrong ? new Problem('forbidden', 'The current password is wrong.') : error;
    });
    await this.users.update(actor, actor.name, { password });
    if (sessionOf(reply.request)) await this.startSession(actor, reply);
  }

  @Endpoint('GET tokens', { access: 'user', summary: "The caller's API tokens", returns: pageOf(tokenShape) })
  async listTokens(
    @Caller() actor: Actor,
    @Query({ schema: paging }) query: Paging,
  ): Promise<Page<z.infer<typeof tokenShape>>> {
    return pageOfList((await this.tokens.listApiTokens(actor)).map(tokenView), query);
  }

  @Endpoint('POST tokens', { access: 'user', summary: 'Create an API token', returns: issuedToken, status: 201 })
  async createToken(
    @Caller() actor: Actor,
    @Body({ schema: newToken }) { name, expiresAt }: z.infer<typeof newToken>,
  ): Promise<z.infer<typeof issuedToken>> {
    const { token, secret } = await this.tokens.createApiToken(actor, name, expiresAt ? new Date(expiresAt) : null);
    return { ...tokenView(token), token: secret };
  }

  @Endpoint('DELETE tokens/:id', { access: 'user', summary: 'Revoke an API token' })
  revokeToken(@Caller() actor: Actor, @Param('id') id: string): Promise<void> {
    return this.tokens.revoke(actor, id);
  }

  private async startSession(actor: Actor, reply: FastifyReply): Promise<void> {
    const { token, secret } = await this.tokens.startSession(actor);
    reply.header('set-cookie', sessionCookie(reply.request, secret, token.expiresAt!));
  }
}
