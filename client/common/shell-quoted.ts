/** Text as one word that a POSIX shell takes exactly as it is. */
export const shellQuoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;
