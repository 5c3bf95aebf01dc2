import createClient, { defaultPathSerializer } from 'openapi-fetch';
import { ApiError } from './errors.js';
import type { components, paths } from './schema.js';

export type Schemas = components['schemas'];
export type Item = Schemas['Item'];

const BASE = '/api/v1';
/** Together longer than the balancer needs to notice a dead node. */
export const RETRY_DELAYS_MS = [200, 600, 1500, 3000];

/** Fires `refused` when the server no longer accepts the session. */
export const sessionEvents = new EventTarget();

export const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

async function sendOnce(request: Request): Promise<Response> {
  try {
    const response = await fetch(request);
    // Read here, so that an answer that is cut off counts as none.
    const body = await response.blob();
    if (!response.ok) throw new ApiError(response.status, await body.text());
    return new Response(response.status === 204 ? null : body, response);
  } catch (error) {
    throw error instanceof ApiError || request.signal.aborted ? error : new ApiError(0);
  }
}

/** A write is repeated only if it has certainly reached no node. */
async function send(request: Request): Promise<Response> {
  for (let attempt = 0; ; attempt++) {
    try {
      return await sendOnce(request.clone());
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      if (error.status === 401) sessionEvents.dispatchEvent(new Event('refused'));
      const repeatable = request.method === 'GET' ? error.isPassing : error.code === 'no-node-ready';
      if (!repeatable || attempt === RETRY_DELAYS_MS.length) throw error;
      await pause(RETRY_DELAYS_MS[attempt]);
    }
  }
}

/** The parameter named `path` keeps its slashes: the server takes no encoded one for a separator. */
function pathSerializer(route: string, parameters: Record<string, unknown>): string {
  const path = defaultPathSerializer(route, parameters);
  return route.endsWith('{path}') ? path.replaceAll('%2F', '/') : path;
}

/** Every failure is thrown as an `ApiError`. */
export const api = createClient<paths>({ baseUrl: BASE, fetch: send, pathSerializer });

/** The body of a successful answer. */
export const bodyOf = async <T>(answer: Promise<{ data?: T }>): Promise<T> => (await answer).data as T;

export type Parameters = Record<string, string | number | boolean | null | undefined>;

export function withQuery(path: string, parameters: Parameters): string {
  const given = Object.entries(parameters).flatMap(([name, value]) => (value ? [[name, String(value)]] : []));
  return given.length > 0 ? `${path}?${new URLSearchParams(given)}` : path;
}

/** For links, images and uploads, which do not go through `api`. */
export const apiUrl = (path: string, parameters: Parameters = {}): string => withQuery(BASE + path, parameters);
