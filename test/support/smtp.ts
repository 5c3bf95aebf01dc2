import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import PostalMime from 'postal-mime';
import { SMTPServer } from 'smtp-server';
import { onCleanup } from './cleanup.js';

/** A mail server on loopback that keeps what it is sent. It turns the first `refusals` mails away for the time being. */
export async function startSmtp({ refusals = 0 } = {}) {
  const mails = [];
  const server = new SMTPServer({
    disabledCommands: ['STARTTLS', 'AUTH'],
    disableReverseLookup: true,
    onMailFrom: (_address, _session, done) =>
      done(refusals-- > 0 ? Object.assign(new Error('Busy'), { responseCode: 451 }) : undefined),
    onData: async (stream, _session, done) => done(void mails.push(await PostalMime.parse(await buffer(stream)))),
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onCleanup(() => server.close());
  return { url: `smtp://127.0.0.1:${server.server.address().port}`, mails };
}
