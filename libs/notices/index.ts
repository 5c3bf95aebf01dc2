import { Module } from '@nestjs/common';
import { IdentityModule } from '#libs/identity';
import { JobsModule } from '#libs/jobs';
import { RepositoryModule } from '#libs/repository';
import { SettingsModule } from '#libs/settings';
import { Mailer } from './mailer.js';
import { Subscriptions } from './subscriptions.js';

export { Subscriptions };

@Module({
  imports: [IdentityModule, JobsModule, RepositoryModule, SettingsModule],
  providers: [Mailer, Subscriptions],
  exports: [Subscriptions],
})
export class NoticesModule {}
