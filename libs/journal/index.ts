import { Module } from '@nestjs/common';
import { AuditTrail } from './audit-trail.js';
import { ChangeLog } from './change-log.js';
import { Journal } from './journal.js';

export { AuditEntry } from './audit-trail.js';
export type { Change, Position } from './change-log.js';
export type { Transaction } from './transaction.js';
export { AuditTrail, ChangeLog, Journal };

const services = [AuditTrail, ChangeLog, Journal];

@Module({ providers: services, exports: services })
export class JournalModule {}
