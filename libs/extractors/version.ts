/** Part of the key of cached text. Raise it when a change makes the same bytes give better text. */
export const EXTRACTOR_VERSION = 1;
