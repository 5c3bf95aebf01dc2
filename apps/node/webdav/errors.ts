import { Problem } from '#libs/platform';
import { escapeXml, XML_DECLARATION, XML_TYPE } from './xml.js';

/** A refusal for which RFC 4918 fixes the status, and perhaps the name of a condition. */
export class DavProblem extends Problem {
  constructor(
    override readonly status: number,
    detail: string,
    readonly condition = '',
  ) {
    super('conflict', detail);
  }
}

/** File managers make sense of few statuses, so a rule's or a scanner's refusal is a plain "forbidden". */
export function renderProblem(problem: Problem): { status: number; type: string; body: string } {
  const condition = problem instanceof DavProblem ? problem.condition : '';
  const message = `<message xmlns="urn:chancery:webdav">${escapeXml(problem.message)}</message>`;
  return {
    status: problem.status === 422 ? 403 : problem.status,
    type: XML_TYPE,
    body: `${XML_DECLARATION}<D:error xmlns:D="DAV:">${condition}${message}</D:error>\n`,
  };
}
