/** A response's file in a folder. Signs that a file's name cannot have are percent-encoded. */
export function fileFor(response: string, ending: string): string {
  const encode = (sign: string): string => `%${sign.charCodeAt(0).toString(16).padStart(2, "0")}`;
  return `${response.replace(/^\.|[/\\:*?"<>|\p{Cc}]/gu, encode)}${ending}`;
}
