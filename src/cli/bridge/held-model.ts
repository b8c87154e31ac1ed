// A model that a client predicts with, and how that client's columns are read for it.

import { matchName } from "../../dataset/columns";
import type { Data } from "../../dataset/data";
import { inputGridOf } from "../../export/instrument";
import { PLAIN } from "../../io/samples/types";
import type { ColumnRoles } from "../../io/sheets/column-roles";
import { seriesOf } from "../../io/sheets/header-series";
import { optionsLike } from "../../io/tables/like-model";
import type { AnyModel } from "../../model/format/model";
import { openModel } from "../../model/format/open";
import { dataOf, type FrameTable, rolesOf } from "./frame-table";

export class HeldModel {
  readonly model: AnyModel;
  /** Calls mostly have the same columns, and reading their names takes longer than predicting a row. */
  private latest?: { key: string; roles: ColumnRoles };

  constructor(model: AnyModel) {
    this.model = model;
  }

  /** X has a row for each sample and all its curves, whatever files the model was fitted on. */
  private findRoles(table: FrameTable): ColumnRoles {
    const { layout: { rules, missing, categorical, id = [] } = {}, ...like } = optionsLike([
      this.model,
    ]);
    const families = seriesOf(table.names, rules === undefined).map(({ name }) => name);
    const present = this.model.predictor.curves.filter(({ name }) =>
      matchName(name || PLAIN, families),
    );
    const layout = {
      rules,
      missing,
      categorical,
      id: id.filter((name) => table.names.includes(name)),
      ...(present.length > 0 && { curves: present.map(({ name }) => name || PLAIN) }),
    };
    const roles = rolesOf(table, { ...like, layout });
    const curves = roles.curves.map((own, k) => ({ ...own, name: (present[k] ?? own).name }));
    return { ...roles, curves };
  }

  read(table: FrameTable): Data {
    const key = JSON.stringify(table.names);
    if (this.latest?.key !== key) this.latest = { key, roles: this.findRoles(table) };
    return dataOf(table, this.latest.roles);
  }

  /** The columns of a plain array, where the model alone leaves no doubt of their order. */
  plainColumns(): string[] | undefined {
    const { predictor, summary } = this.model;
    if (predictor.curves.length > 1 || summary.options.scalars?.length) return undefined;
    return inputGridOf(openModel(this.model).predictor.curves[0]).map(String);
  }
}
