const ENTITIES: Record<string, string> = { '&amp;': '&', '&lt;': '<', '&gt;': '>', '&#34;': '"', '&#39;': "'" };
const ENTITY = new RegExp(Object.keys(ENTITIES).join('|'), 'g');

/** OpenKM stores five characters of names and keywords as HTML entities. This gives the characters back. */
export const withoutEntities = (text: string): string => text.replace(ENTITY, (entity) => ENTITIES[entity]);
