import { Module } from '@nestjs/common';
import { IdentityModule } from '#libs/identity';
import { JobsModule } from '#libs/jobs';
import { JournalModule } from '#libs/journal';
import { RepositoryModule } from '#libs/repository';
import { SettingsModule } from '#libs/settings';
import { Mailer } from './mailer.js';
import { Outbox } from './outbox.js';
import { Subscriptions } from './subscriptions.js';

export { Mailer, Outbox, Subscriptions };

@Module({
  imports: [IdentityModule, JobsModule, JournalModule, RepositoryModule, SettingsModule],
  providers: [Mailer, Outbox, Subscriptions],
  exports: [Mailer, Outbox, Subscriptions],
})
export class NoticesModule {}
