import { decode, wideEncodingOf } from '../encoding/decode-text.js';
import { isPlainText, MIME } from './mime-types.js';

const SAMPLE_BYTES = 16 * 1024;
/** Compressed data has about one control character in ten. */
const MAX_CONTROL_SHARE = 0.03;

const MAIL_HEADERS = /^(from|to|cc|subject|date|message-id|received|return-path|mime-version|delivered-to):/gim;

/** The start of a file as text, right at least in its ASCII characters; undefined if the file is binary. */
export function textOfHead(head: Buffer, namedAsText: boolean): string | undefined {
  const sample = head.subarray(0, SAMPLE_BYTES);
  const text = decode(sample, wideEncodingOf(sample) ?? 'utf-8');
  // Logs and exports are often padded with NUL, so a name that says "text" excuses those, and a stray other one.
  const judged = namedAsText ? text.replaceAll('\0', '') : text;
  // eslint-disable-next-line no-control-regex
  const controls = judged.match(/[\0-\x08\x0e-\x19\x1c-\x1f]/g)?.length ?? 0;
  return controls <= Math.max(namedAsText ? 3 : 0, judged.length * MAX_CONTROL_SHARE) ? text : undefined;
}

export function textType(text: string, name: string, named: string | undefined): string {
  if (text.startsWith('{\\rtf')) return MIME.rtf;
  if (named !== undefined && isPlainText(named)) return named;
  if (named === MIME.html || named === MIME.xhtml) return named;

  const headers = leadingHeaders(text);
  if (headers) {
    const isWebArchive = /^content-type:\s*multipart\/related/im.test(headers) && !/^(to|from):.*@/im.test(headers);
    if (/\.mht(ml)?$/i.test(name) || (isWebArchive && named !== MIME.eml)) return MIME.mhtml;
    const kinds = new Set(headers.toLowerCase().match(MAIL_HEADERS));
    if (named === MIME.mbox) return named;
    if (named === MIME.eml || kinds.size >= 2) return MIME.eml;
  }
  return markupType(text, named) ?? (named === 'application/postscript' ? named : MIME.text);
}

/** The block of `Name: value` lines that a mail starts with, if the text has one. */
function leadingHeaders(text: string): string | undefined {
  const lines = text.trimStart().split(/\r\n?|\n/, 1000);
  if (lines[0].startsWith('From ')) lines.shift();
  const end = lines.findIndex((line) => !/^([!-9;-~]+:|[ \t]+\S)/.test(line));
  return lines.slice(0, end === -1 ? undefined : end).join('\n') || undefined;
}

function markupType(text: string, named: string | undefined): string | undefined {
  const start = text.trimStart();
  if (!start.startsWith('<') || start.startsWith('<?php')) return undefined;
  const root = /<([a-z][\w:.-]*)/i.exec(start)?.[1].toLowerCase() ?? '';
  const isXml = start.startsWith('<?xml') || (named !== undefined && /[/+]xml$/.test(named));
  if (root === 'svg') return MIME.svg;
  if (root === 'html' || /^<!doctype html/i.test(start)) return MIME.html;
  if (isXml) return MIME.xml;
  // Web applications export such fragments under the names of Word and Excel files.
  if (/^(head|body|meta|title|style|table|div|p|h[1-6])$/.test(root)) return MIME.html;
  return /^<[\w:.-]+\s[^>]*xmlns/.test(start) ? MIME.xml : undefined;
}
