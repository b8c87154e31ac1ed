// How several files are recorded as one, for an audit.

/** A longer list of files is one entry, as a folder is. */
export const MOST_LISTED = 10;

/** A character for each byte, so that text compares as its UTF-8 does. */
function bytesOf(name: string): string {
  return String.fromCharCode(...new TextEncoder().encode(name));
}

/** The lines that `sha256sum` prints, in the order of the names. Several files have the hash of these. */
export function manifestLines(files: readonly { name: string; sha256?: string }[]): string[] {
  return files
    .filter(({ sha256 }) => sha256)
    .map(({ name, sha256 }) => ({ key: bytesOf(name), line: `${sha256}  ${name}\n` }))
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key))
    .map(({ line }) => line);
}
