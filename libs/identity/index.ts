import { Module } from '@nestjs/common';
import { JournalModule } from '#libs/journal';
import { Passwords } from './passwords.js';
import { Roles } from './roles.js';
import { SigninCache } from './signin-cache.js';
import { SigninLimiter } from './signin-limiter.js';
import { Tokens } from './tokens.js';
import { Users } from './users.js';

export { Token, User } from './entities.js';
export { Passwords, Roles, SigninCache, SigninLimiter, Tokens, Users };

const services = [Passwords, Roles, SigninCache, SigninLimiter, Tokens, Users];

@Module({ imports: [JournalModule], providers: services, exports: services })
export class IdentityModule {}
