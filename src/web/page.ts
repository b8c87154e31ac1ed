// Small conveniences over the DOM. Text only ever goes in as text.

export function find<Kind extends HTMLElement = HTMLElement>(selector: string): Kind {
  const element = document.querySelector<Kind>(selector);
  if (!element) throw new Error(`The page has no ${selector}.`);
  return element;
}

export function make<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  properties: Partial<HTMLElementTagNameMap[Name]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Name] {
  const element = Object.assign(document.createElement(name), properties);
  element.append(...children);
  return element;
}

export function fillList(list: HTMLElement, items: readonly string[]): void {
  list.replaceChildren(...items.map((text) => make("li", {}, text)));
}

export function download(name: string, content: string, type: string): void {
  const href = URL.createObjectURL(new Blob([content], { type }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function onChosen(input: HTMLInputElement, take: (file: File) => void): void {
  input.addEventListener("change", () => {
    const [file] = input.files ?? [];
    // So that the same file, once mended, can be chosen again.
    input.value = "";
    if (file) take(file);
  });
}

export function onDropped(area: HTMLElement, take: (file: File) => void): void {
  const mark = (isOver: boolean): unknown =>
    area.querySelector(".drop")?.classList.toggle("over", isOver);
  area.addEventListener("dragover", () => mark(true));
  area.addEventListener("dragleave", () => mark(false));
  area.addEventListener("drop", ({ dataTransfer }) => {
    mark(false);
    const [file] = dataTransfer?.files ?? [];
    if (file) take(file);
  });
}

export async function exampleFile(name: string): Promise<File> {
  const response = await fetch(name);
  return new File([await response.blob()], `tecator-${name}`);
}
