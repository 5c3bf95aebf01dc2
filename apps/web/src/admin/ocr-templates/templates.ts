import { api, bodyOf, type Schemas } from '../../api/client.js';

export type Template = Schemas['OcrTemplate'];

export const LIST_ADDRESS = '/admin/ocr-templates';

export const byId = (id: string): { params: { path: { id: string } } } => ({ params: { path: { id } } });

export const uploadSample = (id: string, file: File): Promise<Template> =>
  bodyOf(
    api.PUT('/ocr-templates/{id}/sample', {
      ...byId(id),
      headers: { 'content-type': 'application/octet-stream' },
      body: '',
      bodySerializer: () => file,
    }),
  );

export const SAMPLE_TYPES = 'application/pdf,image/*';
