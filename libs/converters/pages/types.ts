import type { Sharp } from 'sharp';

export interface Size {
  width: number;
  height: number;
}

/** Measured in points, from the top left corner of the page as it is shown. */
export interface Word {
  /** In the order in which the characters lie along the baseline, as PDF wants them. */
  characters: string[];
  /** Where the baseline starts. */
  x: number;
  y: number;
  /** Of the baseline, clockwise, in radians. */
  angle: number;
  length: number;
  fontSize: number;
  endsInSpace: boolean;
}

export interface Page {
  /** In points. */
  paper: Size;
  /** The size at which it is shown unless a width is asked for. */
  pixels: Size;
  /** Whether it gains detail when drawn larger than `pixels`. */
  scalable: boolean;
  /** Its own bytes, if it is a JPEG that PDF/A can hold as it is. */
  jpeg?: Buffer;
  render(size: Size): Promise<Sharp> | Sharp;
  words(): Word[];
  /** Whether some of its words were not drawn for lack of a font. */
  lacksFontFor?(words: Word[]): boolean;
}

/** A PDF or a picture, opened. */
export interface PagedFile {
  pageCount: number;
  /** Counts from 0. A page may be used until the next one is asked for. */
  page(index: number): Promise<Page> | Page;
  close(): void;
}
