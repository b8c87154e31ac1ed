import * as v from "valibot";

/** The type that a schema accepts. */
export type Of<Make extends (...given: never[]) => v.GenericSchema> = v.InferOutput<
  ReturnType<Make>
>;

export const finite = (): v.GenericSchema<number> => v.custom<number>(Number.isFinite);
export const whole = (): v.GenericSchema<number> => v.custom<number>(Number.isSafeInteger);
export const positive = (): v.GenericSchema<number> => v.pipe(finite(), v.gtValue(0));
export const wholeUpTo = (most: number): v.GenericSchema<number> =>
  v.pipe(whole(), v.minValue(0), v.maxValue(most));

export const wholeFrom = (least: number): v.GenericSchema<number> =>
  v.pipe(whole(), v.minValue(least));
export const texts = (): v.GenericSchema<string[]> => v.array(v.string());

/** In one pass, since a model has very many. */
export const numbers = (): v.GenericSchema<number[]> =>
  v.custom<number[]>((value) => Array.isArray(value) && value.every(Number.isFinite));

export function allOfLength(rows: readonly (readonly number[])[], length: number): boolean {
  return rows.every((row) => row.length === length);
}

/** An object whose fields must also fit together. Where they do not, `key` is blamed. */
export function consistent<Value extends object>(
  fields: v.GenericSchema<Value>,
  ...rules: [key: keyof NoInfer<Value> & string, test: (value: NoInfer<Value>) => boolean][]
): v.GenericSchema<Value> {
  return v.pipe(
    fields,
    v.rawCheck(({ dataset, addIssue }) => {
      if (!dataset.typed) return;
      const [key] = rules.find(([, test]) => !test(dataset.value)) ?? [];
      if (key === undefined) return;
      addIssue({
        path: [{ type: "unknown", origin: "value", input: dataset.value, key, value: undefined }],
      });
    }),
  );
}

/** The path to the first field that is wrong, if any is. */
export function firstFault(schema: v.GenericSchema, value: unknown): PropertyKey[] | undefined {
  const [issue] = v.safeParse(schema, value, { abortEarly: true }).issues ?? [];
  return issue && (issue.path ?? []).map(({ key }) => key as PropertyKey);
}
