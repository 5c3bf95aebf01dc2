import { sessionEvents } from '../api/client.js';
import { ApiError } from '../api/errors.js';

export interface Sending {
  onProgress: (fraction: number) => void;
  signal?: AbortSignal;
  headers?: Record<string, string>;
}

/** Gives the answer's body. Uses XMLHttpRequest, since `fetch` does not tell how far an upload is. */
export function sendFile(method: 'PUT' | 'POST', url: string, file: File, sending: Sending): Promise<string> {
  const { onProgress, signal, headers = {} } = sending;
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const request = new XMLHttpRequest();
    request.open(method, url);
    for (const [name, value] of Object.entries(headers)) request.setRequestHeader(name, value);
    request.upload.onprogress = ({ loaded, total }) => onProgress(total > 0 ? loaded / total : 1);
    request.onloadend = () => {
      const { status, responseText } = request;
      if (status === 401) sessionEvents.dispatchEvent(new Event('refused'));
      if (status >= 200 && status < 300) resolve(responseText);
      else reject(new ApiError(status, responseText));
    };
    signal?.addEventListener('abort', () => request.abort());
    request.send(file);
  });
}
