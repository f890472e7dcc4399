/** A feature's name without its column's, for where that is already shown as the view. */
export function withoutColumn(view, feature) {
  const start = [`${view}=`, `${view}: `].find(
    (prefix) => feature.startsWith(prefix) && feature.length > prefix.length,
  );
  return feature.slice(start?.length);
}

/** The same for where it stands alone: the value first, since that is what differs, and then its column. */
export function valueFirst(view, feature) {
  const value = withoutColumn(view, feature);
  return value === feature ? feature : `${value} (${view})`;
}
