import { Body, Controller, Headers, Inject, Param, Query, type Type } from '@nestjs/common';
import { ApiHeader, ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { pageOfList, type Actor, type Page } from '#libs/platform';
import { DataSources, HEADERS, Hosts, Libraries, ScheduledScripts, type SaveOptions } from '#libs/scripting';
import { Caller, Endpoint } from '../http/endpoint.js';
import { scriptSource, statedUser } from './scripts.controller.js';
import { pageOf, paging, timestamp, type Paging } from './shapes.js';

interface Resources<Input> {
  list(): Promise<object[]>;
  get(name: string): Promise<object>;
  save(actor: Actor, name: string, input: Input, options: SaveOptions): Promise<void>;
  remove(actor: Actor, name: string): Promise<void>;
}

interface Kind<Input> {
  /** Of its shape in OpenAPI. */
  id: string;
  path: string;
  noun: string;
  service: Type<Resources<NoInfer<Input>>>;
  input: z.ZodType<Input>;
  shown: z.ZodRawShape;
}

/** The four kinds have the same routes. */
function controllerFor<Input>({ id, path, noun, service, input, shown }: Kind<Input>): Type {
  const returns = z
    .object({ name: z.string(), description: z.string(), ...shown, modifiedAt: timestamp, modifiedBy: z.string() })
    .meta({ id });

  @ApiTags('Scripts')
  @Controller(`scripts/${path}`)
  class ResourceController {
    constructor(@Inject(service) private readonly resources: Resources<Input>) {}

    @Endpoint('GET /', { access: 'admin', summary: `List every ${noun}`, returns: pageOf(returns) })
    async list(@Query({ schema: paging }) query: Paging): Promise<Page<object>> {
      return pageOfList(await this.resources.list(), query);
    }

    @Endpoint('GET :name', { access: 'admin', summary: `Read a ${noun}`, returns })
    get(@Param('name') name: string): Promise<object> {
      return this.resources.get(name);
    }

    @Endpoint('PUT :name', { access: 'admin', summary: `Create or replace a ${noun}`, returns })
    @ApiHeader({ name: 'if-none-match', required: false, description: '`*` refuses to replace one.' })
    async save(
      @Caller() actor: Actor,
      @Param('name') name: string,
      @Body({ schema: input }) body: Input,
      @Headers() headers: Record<string, string | undefined>,
    ): Promise<object> {
      await this.resources.save(actor, name, body, { onlyNew: headers['if-none-match'] === '*' });
      return this.resources.get(name);
    }

    @Endpoint('DELETE :name', { access: 'admin', summary: `Delete a ${noun}` })
    remove(@Caller() actor: Actor, @Param('name') name: string): Promise<void> {
      return this.resources.remove(actor, name);
    }
  }
  // OpenAPI names its operations after the class.
  return Object.defineProperty(ResourceController, 'name', { value: `${id}Controller` });
}

const description = z.string().max(500).default('');
const url = z.string().trim().max(2_000);

export const SCRIPT_RESOURCE_CONTROLLERS = [
  controllerFor({
    ...{ id: 'ScriptLibrary', path: 'libraries', noun: 'library', service: Libraries },
    input: z.strictObject({ description, source: scriptSource }),
    shown: { source: z.string() },
  }),
  controllerFor({
    ...{ id: 'ScheduledScript', path: 'scheduled', noun: 'scheduled script', service: ScheduledScripts },
    input: z.strictObject({
      description,
      source: scriptSource,
      user: statedUser.default('system'),
      schedule: z.string().max(200),
      enabled: z.boolean().default(true),
    }),
    shown: {
      ...{ source: z.string(), user: z.string(), schedule: z.string(), enabled: z.boolean() },
      job: z.string().describe('The name of its cron job.'),
    },
  }),
  controllerFor({
    ...{ id: 'ScriptDataSource', path: 'data-sources', noun: 'data source', service: DataSources },
    input: z.strictObject({
      description,
      url,
      password: z.string().max(2_000).nullable().optional().describe('Never returned. Kept if it is left out.'),
      readOnly: z.boolean().default(true),
    }),
    shown: { url: z.string(), readOnly: z.boolean(), hasPassword: z.boolean() },
  }),
  controllerFor({
    ...{ id: 'ScriptHost', path: 'hosts', noun: 'host', service: Hosts },
    input: z.strictObject({
      description,
      url,
      headers: HEADERS.optional().describe('Sent with every request, and never returned. Kept if they are left out.'),
    }),
    shown: { url: z.string(), headerNames: z.array(z.string()) },
  }),
];
