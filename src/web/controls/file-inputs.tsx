// Ways to hand files over.

import type { ComponentChildren, HTMLAttributes, VNode } from "preact";
import { useState } from "preact/hooks";
import { chosenFiles, droppedFiles } from "../files/picking";
import { exampleFile, serverGone } from "../files/server";
import type { Picked } from "../inputs/source";
import { Alert } from "./messages";

type OnFiles = (files: Picked[]) => void;

/** Passes files on. Where none came, it gives what says so. */
function useSome(onFiles: OnFiles): [take: OnFiles, note: VNode | false] {
  const [isEmpty, setIsEmpty] = useState(false);
  function take(files: Picked[]): void {
    setIsEmpty(files.length === 0);
    if (files.length > 0) onFiles(files);
  }
  const note = isEmpty && (
    <Alert message="That folder has no files in it, so nothing has changed.">
      <button type="button" class="small" onClick={() => setIsEmpty(false)}>
        Understood
      </button>
    </Alert>
  );
  return [take, note];
}

interface ButtonProps {
  readonly label: string;
  readonly id?: string;
  readonly isFolder?: boolean;
  readonly onFiles: OnFiles;
}

export function FileButton({ label, id, isFolder = false, onFiles }: ButtonProps): VNode {
  const [take, note] = useSome(onFiles);
  function onChange(input: HTMLInputElement): void {
    const files = chosenFiles(input);
    if (isFolder || files.length > 0) take(files);
  }
  return (
    <>
      <label class="button">
        {label}
        <input
          id={id}
          type="file"
          multiple
          {...(isFolder && { webkitdirectory: true })}
          onChange={({ currentTarget }) => onChange(currentTarget)}
        />
      </label>
      {note}
    </>
  );
}

type DropHandlers = Pick<HTMLAttributes<HTMLElement>, "onDragOver" | "onDragLeave" | "onDrop">;

/** Of nested places to drop, only the innermost takes the files. */
export function useDrop(
  onFiles: OnFiles,
): [isOver: boolean, handlers: DropHandlers, note: VNode | false] {
  const [take, note] = useSome(onFiles);
  const [isOver, setIsOver] = useState(false);
  function claim(event: DragEvent): void {
    event.preventDefault();
    event.stopPropagation();
    setIsOver(event.type === "dragover");
  }
  async function onDrop(event: DragEvent): Promise<void> {
    claim(event);
    const { dataTransfer } = event;
    if (dataTransfer?.types.includes("Files")) take(await droppedFiles(dataTransfer));
  }
  return [isOver, { onDragOver: claim, onDragLeave: claim, onDrop }, note];
}

interface ZoneProps {
  readonly prompt: string;
  readonly onFiles: OnFiles;
  readonly children: ComponentChildren;
}

export function DropZone({ prompt, onFiles, children }: ZoneProps): VNode {
  const [isOver, handlers, note] = useDrop(onFiles);
  return (
    <div class={isOver ? "drop over" : "drop"} {...handlers}>
      <p>{prompt}</p>
      {children}
      {note}
    </div>
  );
}

interface ExampleProps {
  readonly label: string;
  readonly name: string;
  readonly onFiles: OnFiles;
}

export function ExampleButton({ label, name, onFiles }: ExampleProps): VNode {
  const [isGone, setIsGone] = useState(false);
  async function take(): Promise<void> {
    const picked = await exampleFile(name);
    setIsGone(!picked);
    if (picked) onFiles([picked]);
  }
  return (
    <>
      <button type="button" onClick={take}>
        {label}
      </button>
      {isGone && <Alert message={serverGone().message} />}
    </>
  );
}
