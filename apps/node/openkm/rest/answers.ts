import type { FileHandle } from 'node:fs/promises';
import contentDisposition from 'content-disposition';
import type { FastifyReply } from 'fastify';
import type { Bean, Value } from './wire/bean.js';
import { toJson, toXml } from './wire/write.js';

/** How a route's result goes on the wire. */
export interface Answer<Result> {
  /** What `Accept` chooses from. Without it, the header does not matter. */
  types?: readonly string[];
  send(reply: FastifyReply, result: Result, type: string): Promise<void> | void;
}

export interface Download {
  file: FileHandle;
  mimeType?: string;
  name?: string;
}

const XML = 'application/xml';
const FORMATS = [XML, 'application/json'];

/** As bytes, because Fastify would add a charset to the type of a string. */
const sendText = (reply: FastifyReply, text: string, type: string): void =>
  void reply.type(type).send(Buffer.from(text));

export const nothing: Answer<unknown> = { send: (reply) => void reply.status(204).send() };

/** Neither quoted nor in an element, though it is labelled as XML or JSON. */
export const bareText: Answer<string> = { types: [...FORMATS, 'text/plain'], send: sendText };

export const plain: Answer<boolean | number> = {
  types: ['text/plain'],
  send: (reply, result, type) => sendText(reply, String(result), type),
};

export const bean = (root: string): Answer<Bean> => ({
  types: FORMATS,
  send: (reply, result, type) => sendText(reply, type === XML ? toXml(root, result) : toJson(result), type),
});

export const list = (root: string, item: string): Answer<readonly Value[]> => ({
  types: FORMATS,
  send: (reply, result, type) => bean(root).send(reply, { [item]: result }, type),
});

export const bytes: Answer<Download> = {
  async send(reply, { file, mimeType = 'application/octet-stream', name }) {
    const stream = file.createReadStream();
    try {
      if (name) reply.header('content-disposition', contentDisposition(name.replaceAll('\\', '_')));
      void reply
        .type(mimeType)
        .header('content-length', (await file.stat()).size)
        .send(stream);
    } catch (error) {
      stream.destroy();
      throw error;
    }
  },
};
