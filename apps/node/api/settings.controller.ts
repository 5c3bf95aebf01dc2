import { Body, Controller } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import type { Actor, Page } from '#libs/platform';
import { PluginAdministration } from '#libs/plugins';
import { RuntimeSettings } from '#libs/settings';
import { Caller, Endpoint } from '../http/endpoint.js';
import { pageOf } from './shapes.js';

const values = z.record(z.string(), z.unknown());
const definition = z
  .object({ key: z.string(), about: z.string(), default: z.unknown(), secret: z.boolean(), isSet: z.boolean() })
  .meta({ id: 'SettingDefinition' });
type Values = z.infer<typeof values>;

@ApiTags('Settings')
@Controller('settings')
export class SettingsController {
  constructor(
    private readonly plugins: PluginAdministration,
    private readonly settings: RuntimeSettings,
  ) {}

  @Endpoint('GET /', {
    access: 'admin',
    summary: 'The settings that can change at run time, without secrets',
    returns: values,
  })
  read(): Promise<Values> {
    return this.settings.read();
  }

  @Endpoint('PATCH /', { access: 'admin', summary: 'Change settings on all nodes; null resets one', returns: values })
  async change(@Caller() actor: Actor, @Body({ schema: values }) body: Values): Promise<Values> {
    await this.settings.change(actor, body);
    await this.plugins.spreadChoices(actor, Object.keys(body));
    return this.settings.read();
  }

  @Endpoint('GET definitions', {
    access: 'admin',
    summary: 'What each of those settings means',
    returns: pageOf(definition),
  })
  async definitions(): Promise<Page<z.infer<typeof definition>>> {
    const items = await this.settings.definitions();
    return { items, total: items.length, next: null };
  }
}
