import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('users')
export class User {
  @PrimaryColumn('text') name!: string;
  @Column('text') nameKey!: string;
  @Column('text', { nullable: true }) fullName!: string | null;
  @Column('text', { nullable: true }) email!: string | null;
  @Column('text', { array: true }) roles!: string[];
  @Column('boolean') active!: boolean;
  @Column('text') passwordHash!: string;
  @Column('timestamptz') createdAt!: Date;
}

export type TokenKind = 'api' | 'session';

@Entity('tokens')
export class Token {
  @PrimaryColumn('uuid') id!: string;
  @Column('text') secretHash!: string;
  @Column('text') kind!: TokenKind;
  @Column('text') userName!: string;
  @Column('text') name!: string;
  @Column('timestamptz') createdAt!: Date;
  @Column('timestamptz', { nullable: true }) expiresAt!: Date | null;
}
