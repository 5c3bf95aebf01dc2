import { Module } from '@nestjs/common';
import { IdentityModule } from '#libs/identity';
import { RepositoryModule } from '#libs/repository';
import { OkmPaths } from './okm-paths.js';

export { bitsOf, rightsOfBits } from './bits.js';
export { withoutEntities } from './entities.js';
export { OkmPaths, PathNotFound } from './okm-paths.js';
export {
  CONTEXTS,
  formatOkmPath,
  HOMES,
  isBase,
  isContextFolder,
  isPerUser,
  okmPathOf,
  okmPlaceOf,
  parseOkmPath,
  type Context,
  type OkmPath,
} from './path-syntax.js';

@Module({ imports: [IdentityModule, RepositoryModule], providers: [OkmPaths], exports: [OkmPaths] })
export class OpenKmModule {}
