import { passwordOf } from '../../support/index.js';
import type { Wire } from './wire.js';

export async function accounts(wire: Wire): Promise<void> {
  const [user, role, as] = [`temp_${wire.format}`, 'ROLE_BOARD', 'admin'];
  const fields = { user, password: passwordOf(user), email: 'temp@example.com', name: 'Temp & Co', active: true };
  await wire.none('POST auth/createUser', { as, form: fields });
  await wire.fails('POST auth/createUser', { as, form: fields }, /^PrincipalAdapterException: There is already/);
  await wire.none('GET auth/login', { as: user });
  await wire.text(`GET auth/getName/${user}`, {}, 'Temp & Co');
  await wire.none('PUT auth/updateUser', { as, form: { user, email: 'new@example.com', password: '', active: true } });
  await wire.text(`GET auth/getMail/${user}`, { as: user }, 'new@example.com');
  await wire.none('POST auth/createRole', { as, form: { role, active: true } });
  await wire.none('PUT auth/updateRole', { as, form: { role, active: true } });
  await wire.fails('PUT auth/updateRole', { as, form: { role, active: false } }, /a role cannot be inactive/);
  await wire.bean('GET auth/getRoles', {}, 'roles', { role: ['ROLE_ADMIN', role, 'ROLE_USER'] });
  await wire.bean(`GET auth/getRolesByUser/${user}`, {}, 'roles', {});
  await wire.none('PUT auth/assignRole', { as, form: { user, role } });
  await wire.bean(`GET auth/getRolesByUser/${user}`, {}, 'roles', { role });
  await wire.bean(`GET auth/getUsersByRole/${role}`, {}, 'users', { user });
  await wire.none('PUT auth/removeRole', { as, form: { user, role } });
  await wire.bean(`GET auth/getUsersByRole/${role}`, {}, 'users', {});
  await wire.none('DELETE auth/deleteRole', { as, query: { role } });
  await wire.none('DELETE auth/deleteUser', { as, query: { user } });
  await wire.bean('GET auth/getRoles', {}, 'roles', { role: ['ROLE_ADMIN', 'ROLE_USER'] });
  await wire.bean('GET auth/getUsers', {}, 'users', { user: ['admin', 'auditor', 'clerk', 'clerk_json', 'clerk_xml'] });
}

export async function grants(wire: Wire): Promise<void> {
  const nodeId = await wire.newFolder('grants');
  const own = { permissions: 15, user: wire.user };
  const users = (grantedUser: object) =>
    wire.bean('GET auth/getGrantedUsers', { query: { nodeId } }, 'grantedUsers', { grantedUser });
  const roles = (fields: object) =>
    wire.bean('GET auth/getGrantedRoles', { query: { nodeId } }, 'grantedRoles', fields);

  await wire.none('PUT auth/grantUser', { form: { nodeId, user: 'auditor', permissions: 7 } });
  await wire.none('PUT auth/revokeUser', { form: { nodeId, user: 'auditor', permissions: 2, recursive: true } });
  await users([{ permissions: 5, user: 'auditor' }, own]);
  await wire.none('PUT auth/grantRole', { form: { nodeId, role: 'ROLE_ADMIN', permissions: 1024 + 3 } });
  await wire.none('PUT auth/revokeRole', { form: { nodeId, role: 'ROLE_ADMIN', permissions: 1 } });
  await roles({ grantedRole: { permissions: 2, role: 'ROLE_ADMIN' } });
  const changes = {
    ...{ nodeId, recursive: false, grantedUsersList: { grantedUser: { user: 'clerk', permissions: 1 } } },
    ...{ revokedUsersList: { revokedUser: [{ user: 'auditor', permissions: 15 }] }, grantedRolesList: {} },
    revokedRolesList: { revokedRole: { role: 'ROLE_ADMIN', permissions: 2 } },
  };
  await wire.none('PUT auth/changeSecurity', { bean: ['changeSecurity', changes] });
  await users([{ permissions: 1, user: 'clerk' }, own]);
  await roles({});
}
