// What people call a grid.

/** Each starts a word, so that Microwave is none. */
export const AXIS_NAME =
  /(?<![a-z])(wave|wellenl|lambda|freq|raman|(nm|ppm)\b)|wave(len|num)|λ|^wl\b|cm\W*1|1\/cm/i;
/** Unlike Raman or wave alone, these are no part of a sample's name. */
const QUANTITY = /wave[\s_.]?(len|n[uo])|wellen|lambda|λ|(?<![a-z])(freq|shift|energy)/i;
const UNIT = /(?<![a-z])(nm|[µμu]m|ev|[kmgt]?hz|ppm)\b|cm\W*[1¹]|1\/cm/i;
const SHORT_NAME = /^(wave|wl|wn|raman)$/i;
/** A table's other columns may be called so too. */
const EVERYDAY_NAME = /^(x|t|time|days?|hours?|min(ute)?s?|sec(ond)?s?|temp(erature)?|depth)\b/i;
/** As in `Laser 532 nm`, but not in `cm-1`. */
const OWN_NUMBER = /[02-9]|1\d/;

/** Whether a name is an axis's, and could hardly be a sample's. */
export function namesAxis(name: string): boolean {
  const hasWord = QUANTITY.test(name) || UNIT.test(name) || SHORT_NAME.test(name);
  return hasWord && !OWN_NUMBER.test(name);
}

export function mayNameAxis(name: string): boolean {
  return AXIS_NAME.test(name) || namesAxis(name) || EVERYDAY_NAME.test(name);
}
