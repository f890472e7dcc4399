// Missing values stay null, so that callers can leave them out.

export const count = (value) => value.toLocaleString("en-US");

export const counted = (value, one, many = `${one}s`) => `${count(value)} ${value === 1 ? one : many}`;

export const vertices = (value) => counted(value, "vertex", "vertices");

export const decimal = (value, places = 2) => value?.toFixed(places).replace(/^-(?=[0.]+$)/, "") ?? null;

/** Only all is 100%, and only none is 0%. */
export function percent(share) {
  if (share == null) return null;
  if (share > 0 && share < 0.005) return "<1%";
  return share < 1 && share >= 0.995 ? ">99%" : `${Math.round(100 * share)}%`;
}
