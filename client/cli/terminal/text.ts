/** What a terminal may act on: control characters, and the marks that reorder text. Tab and line feed are harmless. */
const CONTROLS = /(?![\t\n])[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

const STYLES = { bold: [1, 22], red: [31, 39], green: [32, 39], yellow: [33, 39] } as const;

/** Text that is safe to show, wherever it came from. */
export function plain(text: string): string {
  return text.replace(CONTROLS, '');
}

/** The same for a name or a table cell, which must not start a line of its own. */
export function oneLine(text: string): string {
  return plain(text).replace(/[\t\n]/g, ' ');
}

/** JSON that is exact, and yet safe to show. */
export function safeJson(data: unknown, indent?: number): string {
  const json = JSON.stringify(data, null, indent);
  return json.replace(CONTROLS, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Styles text if `stream` is a terminal that wants it. */
export function paint(style: keyof typeof STYLES, text: string, stream: { isTTY?: boolean } = process.stdout): string {
  if (!stream.isTTY || process.env.NO_COLOR || process.env.TERM === 'dumb') return text;
  return `\x1b[${STYLES[style][0]}m${text}\x1b[${STYLES[style][1]}m`;
}

/** `1 secret`, `2 secrets`. */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}
