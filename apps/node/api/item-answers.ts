import { Injectable, type CallHandler, type ExecutionContext, type NestInterceptor } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { map, type Observable } from 'rxjs';
import { Located } from '#libs/repository';
import { itemView } from './item-view.js';

/** A handler that returns an item answers with the caller's view of it, and its revision as the ETag. */
@Injectable()
export class ItemAnswers implements NestInterceptor {
  intercept(context: ExecutionContext, next: CallHandler<unknown>): Observable<unknown> {
    const reply = context.switchToHttp().getResponse<FastifyReply>();
    return next.handle().pipe(
      map((result) => {
        if (!(result instanceof Located)) return result;
        reply.header('etag', `"${result.row.revision}"`);
        return itemView(result, reply.request.actor!);
      }),
    );
  }
}
