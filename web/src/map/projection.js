/** Completes a stage's view { width, height, origin, scale, zoom } with the ways between map units (y up) and pixels (y down). */
export function projection(view) {
  const { origin, scale } = view;
  return {
    ...view,
    dotScale: scale * view.zoom ** (view.growth - 1),
    toScreen: ({ x, y }) => ({ x: origin.x + scale * x, y: origin.y - scale * y }),
    toMap: ({ x, y }) => ({ x: (x - origin.x) / scale, y: (origin.y - y) / scale }),
    holds: ({ x, y }) => x >= 0 && y >= 0 && x <= view.width && y <= view.height,
  };
}
