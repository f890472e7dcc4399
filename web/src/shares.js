import { range, sum } from "d3";

/** The parts of a whole as whole percents that add up to 100: what rounding down leaves goes to the largest remainders. */
export function percentsOf(parts) {
  const total = sum(parts);
  const exact = parts.map((part) => (100 * part) / total);
  const whole = exact.map(Math.floor);
  const byRemainder = range(parts.length).sort((a, b) => exact[b] - whole[b] - (exact[a] - whole[a]));
  for (const at of byRemainder.slice(0, 100 - sum(whole))) whole[at]++;
  return whole.map((percent, at) => {
    if (percent === 0 && parts[at] > 0) return "<1%";
    return percent === 100 && parts[at] < total ? ">99%" : `${percent}%`;
  });
}
