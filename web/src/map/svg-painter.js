import { svgElement } from "../save/svg.js";

// Enough for print at the size at which figures are saved.
const IMAGE_DENSITY = 3;

/** What Painter does, into an SVG group. What lies outside the view is left out. */
export class SvgPainter {
  density = IMAGE_DENSITY;

  constructor(view, opacity = 1) {
    this.view = view;
    this.group = svgElement("g", { opacity });
  }

  line(source, target, color, opacity, width) {
    const [from, to] = [this.view.toScreen(source), this.view.toScreen(target)];
    if (!this.#meets(Math.min(from.x, to.x), Math.min(from.y, to.y), Math.max(from.x, to.x), Math.max(from.y, to.y)))
      return;
    const ends = { x1: from.x, y1: from.y, x2: to.x, y2: to.y };
    this.group.append(
      svgElement("line", { ...ends, stroke: color, "stroke-opacity": opacity.toFixed(3), "stroke-width": width }),
    );
  }

  fill(circle, color, opacity = 1) {
    this.#circle(circle, 0, { fill: color, ...(opacity < 1 && { "fill-opacity": opacity }) });
  }

  outline(circle, color, opacity, width, gap = 0) {
    this.#circle(circle, gap, { fill: "none", stroke: color, "stroke-opacity": opacity, "stroke-width": width });
  }

  image(canvas) {
    const image = svgElement("image", { width: this.view.width, height: this.view.height });

    // Older drawing programs know only the xlink form.
    image.setAttributeNS("http://www.w3.org/1999/xlink", "xlink:href", canvas.toDataURL());
    this.group.append(image);
  }

  #circle(circle, gap, paint) {
    const { x, y } = this.view.toScreen(circle);
    const r = circle.radius * this.view.dotScale + gap;
    if (this.#meets(x - r, y - r, x + r, y + r)) this.group.append(svgElement("circle", { cx: x, cy: y, r, ...paint }));
  }

  #meets(left, top, right, bottom) {
    return right >= 0 && bottom >= 0 && left <= this.view.width && top <= this.view.height;
  }
}
