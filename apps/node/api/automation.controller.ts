import { Body, Controller, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { Firings, OUTCOMES, RULE_DEFINITION, Rules, type FiringRecord, type Rule } from '#libs/automation';
import { pageOfList, type Actor, type Page } from '#libs/platform';
import { PARAMETER, Plugins } from '#libs/plugins';
import { Caller, Endpoint } from '../http/endpoint.js';
import { limit, pageOf, paging, timestamp } from './shapes.js';

const { event, at, enabled, validations } = RULE_DEFINITION.shape;
const position = z.int().min(1).describe('Its place in the order in which rules run.');
const newRule = RULE_DEFINITION.extend({ position: position.optional() });
const changes = newRule.extend({ enabled: enabled.unwrap(), validations: validations.unwrap() }).partial();
const rule = RULE_DEFINITION.extend({ id: z.uuid(), position }).meta({ id: 'Rule' });
const listing = paging.extend({ limit: limit(1_000) });

const step = z
  .object({
    ...{
      kind: z.enum(['action', 'validation']),
      name: z.string(),
      label: z.string(),
      description: z.string().nullable(),
    },
    parameters: z.array(PARAMETER),
    events: z.array(event).nullable().describe('Null if it suits all.'),
    at: z.array(at),
  })
  .meta({ id: 'RuleStep' });

const firing = z
  .object({
    ...{ id: z.int(), at: timestamp, ruleId: z.uuid(), rule: z.string(), event, user: z.string(), node: z.string() },
    ...{
      itemId: z.uuid().nullable(),
      path: z.string().nullable(),
      outcome: z.enum(OUTCOMES),
      message: z.string().nullable(),
    },
  })
  .meta({ id: 'Firing' });
const logQuery = paging.extend({ ruleId: z.uuid().optional(), outcome: z.enum(OUTCOMES).optional() });

@ApiTags('Automation')
@Controller('automation')
export class AutomationController {
  constructor(
    private readonly firings: Firings,
    private readonly plugins: Plugins,
    private readonly rules: Rules,
  ) {}

  @Endpoint('GET rules', {
    access: 'admin',
    summary: 'The rules, in the order in which they run',
    returns: pageOf(rule),
  })
  async list(@Query({ schema: listing }) query: z.infer<typeof listing>): Promise<Page<Rule>> {
    return pageOfList(await this.rules.list(), query);
  }

  @Endpoint('POST rules', { access: 'admin', summary: 'Add a rule', returns: rule, status: 201 })
  create(@Caller() actor: Actor, @Body({ schema: newRule }) body: z.infer<typeof newRule>): Promise<Rule> {
    return this.rules.create(actor, body);
  }

  @Endpoint('GET rules/:id', { access: 'admin', summary: 'Read a rule', returns: rule })
  read(@Param('id') id: string): Promise<Rule> {
    return this.rules.get(id);
  }

  @Endpoint('PATCH rules/:id', { access: 'admin', summary: 'Change, move, enable or disable a rule', returns: rule })
  change(
    @Caller() actor: Actor,
    @Param('id') id: string,
    @Body({ schema: changes }) body: z.infer<typeof changes>,
  ): Promise<Rule> {
    return this.rules.change(actor, id, body);
  }

  @Endpoint('DELETE rules/:id', { access: 'admin', summary: 'Delete a rule' })
  remove(@Caller() actor: Actor, @Param('id') id: string): Promise<void> {
    return this.rules.remove(actor, id);
  }

  @Endpoint('GET steps', {
    access: 'admin',
    summary: 'The validations and actions that rules can use',
    returns: pageOf(step),
  })
  steps(): Page<z.infer<typeof step>> {
    const items = [...this.plugins.ofKind('validation'), ...this.plugins.ofKind('action')].map(
      ({ fields, label, methods }) => {
        const { kind, name, description = null, parameters = [], events = null } = fields;
        return {
          kind,
          name,
          label,
          description,
          parameters,
          events,
          at: at.options.filter((moment) => kind === 'validation' || moment in methods),
        };
      },
    );
    return { items, total: items.length, next: null };
  }

  @Endpoint('GET log', { access: 'admin', summary: 'What fired, the newest first', returns: pageOf(firing) })
  log(@Query({ schema: logQuery }) query: z.infer<typeof logQuery>): Promise<Page<FiringRecord>> {
    return this.firings.list(query);
  }
}
