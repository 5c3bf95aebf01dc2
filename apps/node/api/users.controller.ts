import { Body, Controller, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { Roles, Users } from '#libs/identity';
import { pageOfList, type Actor, type Page } from '#libs/platform';
import { Sharing } from '#libs/repository';
import { Caller, Endpoint } from '../http/endpoint.js';
import { pageOf, paging, type Paging } from './shapes.js';
import { email, newPassword, userShape, userView, type UserView } from './user-view.js';

const roles = z.array(z.string()).max(200);
const newUser = z.strictObject({
  name: z.string(),
  password: newPassword,
  email: email.optional(),
  roles: roles.optional(),
});
const userChanges = z.strictObject({ password: newPassword, email, roles, active: z.boolean() }).partial();
const newRole = z.strictObject({ name: z.string() });
const roleShape = z.object({ name: z.string(), members: z.int() }).meta({ id: 'Role' });
type Role = z.infer<typeof roleShape>;

@ApiTags('Users and roles')
@Controller()
export class UsersController {
  constructor(
    private readonly roles: Roles,
    private readonly sharing: Sharing,
    private readonly users: Users,
  ) {}

  @Endpoint('GET users', { access: 'admin', summary: 'List users', returns: pageOf(userShape) })
  async list(@Query({ schema: paging }) query: Paging): Promise<Page<UserView>> {
    const page = await this.users.list(query);
    return { ...page, items: page.items.map(userView) };
  }

  @Endpoint('POST users', {
    access: 'admin',
    summary: 'Create a user, and any new role of theirs',
    returns: userShape,
    status: 201,
  })
  async create(@Caller() actor: Actor, @Body({ schema: newUser }) body: z.infer<typeof newUser>): Promise<UserView> {
    return userView(await this.users.create(actor, body));
  }

  @Endpoint('GET users/:name', { access: 'admin', summary: 'Read a user', returns: userShape })
  async read(@Param('name') name: string): Promise<UserView> {
    return userView(await this.users.get(name));
  }

  @Endpoint('PATCH users/:name', { access: 'admin', summary: 'Change or deactivate a user', returns: userShape })
  async change(
    @Caller() actor: Actor,
    @Param('name') name: string,
    @Body({ schema: userChanges }) body: z.infer<typeof userChanges>,
  ): Promise<UserView> {
    return userView(await this.users.update(actor, name, body));
  }

  @Endpoint('GET roles', { access: 'admin', summary: 'List roles', returns: pageOf(roleShape) })
  async listRoles(@Query({ schema: paging }) query: Paging): Promise<Page<Role>> {
    return pageOfList(await this.roles.list(), query);
  }

  @Endpoint('POST roles', { access: 'admin', summary: 'Create a role', returns: roleShape, status: 201 })
  createRole(@Caller() actor: Actor, @Body({ schema: newRole }) { name }: z.infer<typeof newRole>): Promise<Role> {
    return this.roles.create(actor, name);
  }

  @Endpoint('DELETE roles/:name', { access: 'admin', summary: 'Delete a role, and take it from its members' })
  removeRole(@Caller() actor: Actor, @Param('name') name: string): Promise<void> {
    return this.sharing.removeRole(actor, name);
  }
}
