// What a file's name says of the sample in it.

export interface FileName {
  /** Perhaps with its folders. */
  readonly name: string;
  readonly isOneOfSeveral: boolean;
}

export function baseOf(name: string): string {
  return name.replace(/^.*[/\\]/, "").replace(/\.gz$/i, "");
}

/** OPUS numbers the repeats of a sample in the extension, so they share their stem. */
export function stemOf(name: string): string {
  return baseOf(name).replace(/(?<=.)\.[^.]*$/, "");
}

/** All numbered extensions count as one. */
export function extensionOf(name: string): string {
  return baseOf(name)
    .slice(stemOf(name).length)
    .toLowerCase()
    .replace(/^\.\d+$/, ".0");
}
