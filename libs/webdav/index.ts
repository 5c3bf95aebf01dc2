import { Module } from '@nestjs/common';
import { RepositoryModule } from '#libs/repository';
import { DeadProperties } from './dead-properties.js';
import { Drive } from './drive.js';
import { Facts } from './facts.js';
import { SetAside } from './set-aside.js';

export type { PropertyChanges } from './dead-properties.js';
export type { Spot } from './drive.js';
export type { Described } from './facts.js';
export { DeadProperties, Drive, Facts };

@Module({
  imports: [RepositoryModule],
  providers: [DeadProperties, Drive, Facts, SetAside],
  exports: [DeadProperties, Drive, Facts],
})
export class WebDavModule {}
