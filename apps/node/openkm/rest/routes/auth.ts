import { z } from 'zod';
import type { User } from '#libs/identity';
import { bitsOf, OkmException, rethrowAs, rightsOfBits } from '#libs/openkm';
import { grantsInForce, type Grant } from '#libs/repository';
import { email, newPassword } from '../../../api/user-view.js';
import { bareText, list } from '../answers.js';
import { flag, many, nested, optional, required, text, upTo, whole } from '../parameters.js';
import { route, type Call, type Route } from '../route.js';

const users = list('users', 'user');
const roles = list('roles', 'role');
const rights = required(whole(2 ** 31).transform(rightsOfBits));
const account = { user: text, email: optional(email), name: optional(upTo(200)), active: flag };
const asPrincipalFault = rethrowAs('PrincipalAdapter', ['not-found', 'name-taken', 'invalid-name', 'conflict']);

/** Chancery's roles cannot be switched off. */
const roleFields = {
  role: text,
  active: optional(z.string().regex(/^true$/i, 'must be true: a role cannot be inactive, but it can be deleted')),
};

const userNamed = (call: Call, name: string): Promise<User> => call.users.get(name).catch(asPrincipalFault);

async function roleNamed(call: Call, typed: string): Promise<string> {
  const role = await call.roles.find(typed);
  if (!role) throw new OkmException('PrincipalAdapter', `There is no role "${typed}".`);
  return role;
}

function grantRoutes(holder: 'user' | 'role', Holder: 'User' | 'Role'): Route[] {
  const takes = { nodeId: text, [holder as 'user']: text, permissions: rights, recursive: flag };
  const changing = (direction: 'grant' | 'revoke'): Route =>
    route(`PUT auth/${direction}${Holder}`, { body: 'form', takes }, async (given, { actor, grants, places }) => {
      const changes = [{ [holder]: given[holder as 'user'], allow: given.permissions }];
      const { id } = await places.get(actor, given.nodeId);
      await grants.change(actor, id, { [direction]: changes, recursive: given.recursive });
    });
  const gives = list(`granted${Holder}s`, `granted${Holder}`);
  return [
    changing('grant'),
    changing('revoke'),
    route(`GET auth/getGranted${Holder}s`, { takes: { nodeId: text }, gives }, async ({ nodeId }, { actor, places }) =>
      grantsInForce((await places.get(actor, nodeId)).lineage)
        .filter((grant) => grant[holder])
        .map((grant) => ({ permissions: bitsOf(grant.allow), [holder]: grant[holder] })),
    ),
  ];
}

const grantList = (item: string, holder: 'user' | 'role'): z.ZodType<Grant[]> => {
  const grant = z.object({ [holder as 'user']: text, permissions: rights });
  return nested({ [item]: many(grant) }).transform((bean) =>
    bean[item].map((one) => ({ [holder]: one[holder as 'user'], allow: one.permissions })),
  );
};

const membership = (verb: 'assign' | 'remove'): Route =>
  route(
    `PUT auth/${verb}Role`,
    { admin: true, body: 'form', takes: { user: text, role: text } },
    async (given, call) => {
      const role = await roleNamed(call, given.role);
      const changed = (held: string[]): string[] =>
        verb === 'assign' ? [...held, role] : held.filter((other) => other !== role);
      await call.users.update(call.actor, given.user, { roles: changed }).catch(asPrincipalFault);
    },
  );

export const AUTH_ROUTES: Route[] = [
  route('GET auth/login', {}, async (_, { actor, roots }) => {
    for (const space of ['personal', 'trash'] as const) await roots.open(actor, space);
  }),
  route('GET auth/getUsers', { gives: users }, (_, call) => call.users.names()),
  route('GET auth/getUsersByRole/{role}', { takes: { role: text }, gives: users }, async ({ role }, call) =>
    call.users.names((await call.roles.find(role)) ?? role),
  ),
  route('GET auth/getRoles', { gives: roles }, async (_, call) => (await call.roles.list()).map(({ name }) => name)),
  route('GET auth/getRolesByUser/{user}', { takes: { user: text }, gives: roles }, async ({ user }, call) => {
    return (await call.users.find(user))?.roles.toSorted() ?? [];
  }),
  route('GET auth/getMail/{user}', { takes: { user: text }, gives: bareText }, async ({ user }, call) => {
    return (await userNamed(call, user)).email ?? '';
  }),
  route('GET auth/getName/{user}', { takes: { user: text }, gives: bareText }, async ({ user }, call) => {
    const { fullName, name } = await userNamed(call, user);
    return fullName ?? name;
  }),

  ...grantRoutes('user', 'User'),
  ...grantRoutes('role', 'Role'),
  route(
    'PUT auth/changeSecurity',
    {
      body: { bean: 'changeSecurity' },
      takes: {
        ...{ nodeId: text, recursive: flag },
        ...{ grantedUsersList: grantList('grantedUser', 'user'), revokedUsersList: grantList('revokedUser', 'user') },
        ...{ grantedRolesList: grantList('grantedRole', 'role'), revokedRolesList: grantList('revokedRole', 'role') },
      },
    },
    async (given, { actor, grants, places }) =>
      grants.change(actor, (await places.get(actor, given.nodeId)).id, {
        grant: [...given.grantedUsersList, ...given.grantedRolesList],
        revoke: [...given.revokedUsersList, ...given.revokedRolesList],
        recursive: given.recursive,
      }),
  ),

  route(
    'POST auth/createUser',
    { admin: true, body: 'form', takes: { ...account, password: required(newPassword) } },
    ({ user, name, ...fields }, call) =>
      call.users.create(call.actor, { ...fields, name: user, fullName: name, roles: [] }).catch(asPrincipalFault),
  ),
  route(
    'PUT auth/updateUser',
    { admin: true, body: 'form', takes: { ...account, password: optional(newPassword) } },
    ({ user, name, email, password, active }, call) =>
      call.users
        .update(call.actor, user, { active, password, ...(email && { email }), ...(name && { fullName: name }) })
        .catch(asPrincipalFault),
  ),
  route('DELETE auth/deleteUser', { admin: true, takes: { user: text } }, ({ user }, call) =>
    call.users.update(call.actor, user, { active: false, roles: [] }).catch(asPrincipalFault),
  ),
  route('POST auth/createRole', { admin: true, body: 'form', takes: roleFields }, ({ role }, call) =>
    call.roles.create(call.actor, role).catch(asPrincipalFault),
  ),
  route('PUT auth/updateRole', { admin: true, body: 'form', takes: roleFields }, ({ role }, call) =>
    roleNamed(call, role),
  ),
  route('DELETE auth/deleteRole', { admin: true, takes: { role: text } }, ({ role }, { actor, sharing }) =>
    sharing.removeRole(actor, role).catch(asPrincipalFault),
  ),
  membership('assign'),
  membership('remove'),
];
