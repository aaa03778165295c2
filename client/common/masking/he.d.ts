// The package has no types of its own.
declare module 'he' {
  export function decode(html: string, options?: { isAttributeValue?: boolean }): string;
}
