import { applyDecorators, createParamDecorator, HttpCode, RequestMapping, RequestMethod } from '@nestjs/common';
import type { ExecutionContext } from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import { ApiBody, ApiConsumes, ApiExtension, ApiOperation, ApiResponse } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import type { z } from 'zod';
import type { Actor } from '#libs/platform';

/** Who gets past the door. What a `user` may do with an item is then up to its permissions. */
export type Access = 'public' | 'user' | 'admin';

declare module 'fastify' {
  interface FastifyContextConfig {
    access?: Access;
    rawBody?: string;
  }
  interface FastifyRequest {
    actor?: Actor;
  }
}

interface EndpointSpec {
  access: Access;
  summary: string;
  /** The shape of the JSON, or the media type of anything else. Without it the answer is 204. */
  returns?: z.ZodType | string;
  status?: number;
  /** The media type to document for a body that the handler reads as bytes, whatever type it is sent as. */
  rawBody?: string;
}

const BYTES = { type: 'string', format: 'binary' } as const;

/** Declares a route, such as `GET items/:id`, with its access rule and its description for OpenAPI. */
export function Endpoint(
  route: `${'GET' | 'PUT' | 'POST' | 'PATCH' | 'DELETE'} ${string}`,
  { access, summary, returns, status = returns ? 200 : 204, rawBody }: EndpointSpec,
): MethodDecorator {
  const [method, path] = route.split(' ') as ['GET', string];
  const body =
    typeof returns === 'string'
      ? { content: { [returns]: { schema: BYTES } } }
      : returns && { standardSchema: returns };
  return applyDecorators(
    RequestMapping({ method: RequestMethod[method], path }),
    RouteConfig({ access, rawBody }),
    HttpCode(status),
    ApiOperation({ summary, ...(access === 'public' && { security: [] }) }),
    ApiExtension('x-access', access),
    ApiResponse({ status, description: 'Success.', ...body }),
    ...(rawBody ? [ApiConsumes(rawBody), ApiBody({ schema: BYTES })] : []),
  );
}

export const requestOf = (context: ExecutionContext): FastifyRequest => context.switchToHttp().getRequest();

/** Who is signed in. */
export const Caller = createParamDecorator((_: unknown, context: ExecutionContext) => requestOf(context).actor);
