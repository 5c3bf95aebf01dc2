import { Module } from '@nestjs/common';
import { IdentityModule, Users } from '#libs/identity';
import { JobsModule } from '#libs/jobs';
import { JournalModule } from '#libs/journal';
import { Settings } from '#libs/platform';
import { Plugins, PluginsModule } from '#libs/plugins';
import { RepositoryModule } from '#libs/repository';
import { SettingsModule } from '#libs/settings';
import { ToolkitModule } from '#libs/toolkit';
import { ITEM_ACTIONS } from './built-in/item-actions.js';
import { outwardActions } from './built-in/outward-actions.js';
import { validations } from './built-in/validations.js';
import { CurrentVariables } from './current-variables.js';
import { Events } from './events.js';
import { Firings } from './firings.js';
import { PostRules } from './post-rules.js';
import { PreRules } from './pre-rules.js';
import { RepositoryEvents } from './repository-events.js';
import { RuleCheck } from './rule-check.js';
import { Rules } from './rules.js';
import { Steps } from './steps.js';

export { OUTCOMES, type FiringRecord } from './firings.js';
export { POST_RULES_JOB } from './post-rules.js';
export { RULE_DEFINITION, type Rule } from './rule.js';
export { Events, Firings, Rules };

const services = [Events, Firings, Rules];

@Module({
  imports: [IdentityModule, JobsModule, JournalModule, PluginsModule, RepositoryModule, SettingsModule, ToolkitModule],
  providers: [...services, CurrentVariables, PostRules, PreRules, RepositoryEvents, RuleCheck, Steps],
  exports: services,
})
export class AutomationModule {
  constructor(events: Events, plugins: Plugins, settings: Settings, users: Users) {
    plugins.register(...ITEM_ACTIONS, ...outwardActions(settings), ...validations(users));
    users.creationHooks = {
      before: async (actor, account) => void (await events.before('user_create', actor, { account })),
      after: (transaction, account) => events.after(transaction, 'user_create', { account }),
    };
  }
}
