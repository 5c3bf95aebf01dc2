import { Injectable } from '@nestjs/common';
import { Column, Entity, LessThan, PrimaryColumn } from 'typeorm';
import { Database } from '#libs/database';
import { idBefore, toPage, type Page, type PageRequest } from '#libs/platform';

@Entity('audit')
export class AuditEntry {
  @PrimaryColumn('int') id!: number;
  @Column('timestamptz') at!: Date;
  @Column('text') actor!: string;
  @Column('text', { nullable: true }) address!: string | null;
  @Column('text') action!: string;
  @Column('uuid', { nullable: true }) itemId!: string | null;
  @Column('text', { nullable: true }) subject!: string | null;
  @Column('jsonb', { nullable: true }) details!: Record<string, unknown> | null;
}

interface AuditFilter {
  actor?: string;
  action?: string;
  itemId?: string;
}

@Injectable()
export class AuditTrail {
  constructor(private readonly database: Database) {}

  async list({ actor, action, itemId }: AuditFilter, page: PageRequest): Promise<Page<AuditEntry>> {
    const where = {
      id: LessThan(idBefore(page)),
      ...(actor && { actor }),
      ...(action && { action }),
      ...(itemId && { itemId }),
    };
    const entries = await this.database.entities((manager) =>
      manager.find(AuditEntry, { where, order: { id: 'DESC' }, take: page.limit + 1 }),
    );
    return toPage(entries, page, (last) => last.id);
  }
}
