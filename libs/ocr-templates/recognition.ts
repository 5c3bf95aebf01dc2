import { setImmediate } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import type { Box } from '#libs/extractors';
import { findPattern } from '#libs/forms';
import { Problem, type Actor } from '#libs/platform';
import { Plugins } from '#libs/plugins';
import { align } from './alignment.js';
import type { CapturedField, Control, Template, Zone } from './definition.js';
import { Scans, type Scan } from './scans.js';

interface Reading {
  /** All that is in the zone. */
  text: string;
  error: string | null;
}

export type ControlReading = Reading & { holds: boolean };
export type FieldReading = Reading & { property: string; value: string | number | boolean | null };

/** One template, laid over one scan. */
export interface Overlay {
  control(control: Control): Promise<ControlReading>;
  field(field: CapturedField): Promise<FieldReading>;
}

const VALUE = z.union([z.string(), z.number(), z.boolean()]);
const noValue = (why: string): Problem => new Problem('invalid-value', why);

/** The part of a zone's text that its parser gets. */
async function picked(text: string, pattern: string | undefined): Promise<string> {
  if (!text) throw noValue('Nothing was read in the zone.');
  if (pattern === undefined) return text;
  // Requests get their turn between two patterns, each of which may use up its time.
  await setImmediate();
  const match = findPattern(pattern, text);
  if (match === 'too-slow') throw noValue('The pattern takes too long on this text.');
  const part = (match?.[1] ?? match?.[0])?.trim();
  if (!part) throw noValue('The pattern is not found in the text.');
  return part;
}

function faultOf(error: unknown): string {
  if (error instanceof Problem && error.code === 'invalid-value') return error.message;
  throw error;
}

/** Reads zones and has the parsers judge them. A parser that is disabled or broken is an error, not a "no". */
@Injectable()
export class Recognition {
  constructor(
    private readonly plugins: Plugins,
    private readonly scans: Scans,
  ) {}

  overlay(actor: Actor, { definition: { locale }, sample }: Omit<Template, 'id'>, scan: Scan): Overlay {
    const places = new Map<number, (zone: Zone) => Box>();
    const textIn = async (zone: Zone, reads: 'text' | 'barcode' = 'text'): Promise<string> => {
      const page = await scan.page(zone.page);
      if (!page) return '';
      const place = places.get(zone.page) ?? align(sample?.pages.at(zone.page - 1), page);
      places.set(zone.page, place);
      return this.scans.textIn(page, scan.pictureOf(zone.page), { box: place(zone), reads });
    };
    const options = { actor, refusesWith: 'invalid-value' } as const;
    return {
      control: async ({ zone, parser: name, pattern, parameter, expected }) => {
        const parser = this.plugins.get('ocr-control-parser', name);
        const text = await textIn(zone, parser.fields.reads);
        try {
          const input = { text: await picked(text, pattern), expected, parameter, locale };
          return { text, holds: await parser.call('holds', input, { ...options, returns: z.boolean() }), error: null };
        } catch (error) {
          return { text, holds: false, error: faultOf(error) };
        }
      },
      field: async ({ zone, parser: name, pattern, parameter, property }) => {
        const parser = this.plugins.get('ocr-field-parser', name);
        const text = await textIn(zone, parser.fields.reads);
        try {
          const input = { text: await picked(text, pattern), parameter, locale };
          return {
            property,
            text,
            value: await parser.call('parse', input, { ...options, returns: VALUE }),
            error: null,
          };
        } catch (error) {
          return { property, text, value: null, error: faultOf(error) };
        }
      },
    };
  }
}
