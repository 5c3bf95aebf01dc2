import { Module } from '@nestjs/common';
import { JournalModule } from '#libs/journal';
import { SettingsModule } from '#libs/settings';
import { Advisories } from './advisories.js';
import { Bus } from './bus.js';
import { DeadLetters } from './dead-letters.js';
import { Mastership } from './mastership.js';
import { Membership } from './membership.js';
import { Rollout } from './rollout.js';

export { ADVISORY_KINDS } from './advisories.js';
export type { Term } from './mastership.js';
export { Advisories, Bus, DeadLetters, Mastership, Membership, Rollout };

const services = [Advisories, Bus, DeadLetters, Mastership, Membership, Rollout];

@Module({ imports: [JournalModule, SettingsModule], providers: services, exports: services })
export class ClusterModule {}
