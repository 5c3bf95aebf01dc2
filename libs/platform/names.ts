/** Equal for two names that differ only in case or Unicode form. Stored in the database, so it must never change. */
export const nameKey = (name: string): string => name.normalize('NFC').toUpperCase().toLowerCase();
