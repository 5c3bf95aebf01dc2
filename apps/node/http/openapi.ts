import type { INestApplication } from '@nestjs/common';
import { DocumentBuilder, SwaggerModule, type OpenAPIObject } from '@nestjs/swagger';

const text = { type: 'string' } as const;
const PATH_PARAMETER = {
  name: 'path',
  in: 'path',
  required: true,
  schema: text,
  description: 'May hold slashes.',
} as const;
const PROBLEM = {
  type: 'object',
  required: ['title', 'status', 'code', 'detail'],
  properties: {
    title: text,
    status: { type: 'integer' },
    code: text,
    detail: text,
    faults: {
      type: 'array',
      items: { type: 'object', required: ['field', 'message'], properties: { field: text, message: text } },
    },
  },
};

export function describeApi(app: INestApplication): OpenAPIObject {
  const base = new DocumentBuilder()
    .setTitle('Chancery')
    .setVersion('1')
    .addBasicAuth()
    .addBearerAuth()
    .addCookieAuth('chancery_session')
    .addSecurityRequirements('basic')
    .addSecurityRequirements('bearer')
    .addSecurityRequirements('cookie')
    .addGlobalResponse({
      status: 'default',
      description: 'A failure, as RFC 9457 describes.',
      content: { 'application/problem+json': { schema: { $ref: '#/components/schemas/Problem' } } },
    })
    .build();
  const document = SwaggerModule.createDocument(app, base, {
    operationIdFactory: (controller, method) => `${controller.replace(/Controller$/, '')}_${method}`,
  });
  const paths: OpenAPIObject['paths'] = {};
  for (const [path, item] of Object.entries(document.paths)) {
    if (/\/(\*|\{\*?path\})$/.test(path))
      paths[path.replace(/[^/]+$/, '{path}')] = { ...item, parameters: [PATH_PARAMETER] };
    else paths[path] = item;
  }
  const components = { ...document.components, schemas: { ...document.components?.schemas, Problem: PROBLEM } };
  return { ...document, components, paths };
}
