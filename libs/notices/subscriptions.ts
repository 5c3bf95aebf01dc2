import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { Users } from '#libs/identity';
import { Jobs } from '#libs/jobs';
import { Settings, type Actor } from '#libs/platform';
import { ItemWriter, locateWhere, RepositoryHooks, rightsIn, type Located } from '#libs/repository';
import { RuntimeSettings } from '#libs/settings';
import { Mailer } from './mailer.js';
import { noticesOf, type Notice } from './notice.js';

/** Tells users by mail of changes to the items that they subscribe to, and to all below those. */
@Injectable()
export class Subscriptions {
  constructor(
    private readonly database: Database,
    private readonly mailer: Mailer,
    private readonly runtimeSettings: RuntimeSettings,
    private readonly settings: Settings,
    private readonly users: Users,
    private readonly writer: ItemWriter,
    hooks: RepositoryHooks,
    jobs: Jobs,
  ) {
    hooks.after('notify-subscribers', noticesOf);
    jobs.handle<Notice>('notify-subscribers', (notice) => this.notify(notice));
  }

  async list(actor: Actor): Promise<Located[]> {
    const watched = await locateWhere(
      this.database,
      "WHERE subscribers <> '{}' AND subscribers @> ARRAY[$1] ORDER BY name_key, id",
      [actor.name],
    );
    return watched.filter((item) => item.root.space !== 'trash' && item.allows(actor, 'read'));
  }

  set(actor: Actor, id: string, subscribed: boolean): Promise<void> {
    return this.writer.write(actor, async (change) => {
      const item = await change.take(id, 'read');
      if (item.row.subscribers.includes(actor.name) === subscribed) return;
      const others = item.row.subscribers.filter((name) => name !== actor.name);
      const subscribers = subscribed ? [...others, actor.name] : others;
      await change.update(item, { subscribers }, { action: 'subscribers.changed', derived: true });
    });
  }

  private async notify({ subscriber, itemId, actor, deed, gone, places }: Notice): Promise<void> {
    await this.runtimeSettings.refresh();
    const user = await this.users.find(subscriber);
    if (!this.mailer.configured || !user?.active || !user.email) return;
    const place = places.find(({ chain }) => rightsIn(chain, user).includes('read'));
    if (!place) return;
    const base = this.settings.get('application.url')?.replace(/\/$/, '');
    const link = base && !gone ? `${base}/items/${itemId}\n\n` : '';
    const subject = `${actor} ${deed} ${place.path}`;
    const text = `${subject}\n\n${link}You get this mail because you subscribe to that item, or to a folder above it.\n`;
    await this.mailer.send({ to: user.email, subject, text });
  }
}
