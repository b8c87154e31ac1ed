// The part of saxen that is used. It comes with no types.
declare module "saxen" {
  export class Parser {
    on(
      event: "openTag",
      listener: (name: string, attributes: () => Record<string, string | undefined>) => void,
    ): this;
    on(event: "closeTag" | "text" | "cdata", listener: (content: string) => void): this;
    on(event: "error" | "warn", listener: (error: Error) => void): this;
    write(xml: string): this;
    end(): void;
  }
}
