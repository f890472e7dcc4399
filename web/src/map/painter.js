import { element } from "../dom.js";

/** A 2D canvas over the map, which takes map units. */
export class Painter {
  canvas = element("canvas.layer");

  /** Clears the canvas for a view: its width and height, `toScreen(point)`, and `scale` in pixels a unit. */
  begin(view) {
    this.view = view;
    this.density = devicePixelRatio;
    this.canvas.width = view.width * devicePixelRatio;
    this.canvas.height = view.height * devicePixelRatio;
    this.context = this.canvas.getContext("2d");
    this.context.scale(devicePixelRatio, devicePixelRatio);
    return this;
  }

  line(source, target, color, opacity, width) {
    const { context, view } = this;
    const [from, to] = [view.toScreen(source), view.toScreen(target)];
    Object.assign(context, { strokeStyle: color, globalAlpha: opacity, lineWidth: width });
    context.beginPath();
    context.moveTo(from.x, from.y);
    context.lineTo(to.x, to.y);
    context.stroke();
  }

  fill(circle, color, opacity = 1) {
    this.#trace(circle, 0);
    Object.assign(this.context, { fillStyle: color, globalAlpha: opacity }).fill();
  }

  /** A ring, `gap` pixels outside the circle. */
  outline(circle, color, opacity, width, gap = 0) {
    this.#trace(circle, gap);
    Object.assign(this.context, { strokeStyle: color, globalAlpha: opacity, lineWidth: width }).stroke();
  }

  image(canvas) {
    Object.assign(this.context, { globalAlpha: 1 }).drawImage(canvas, 0, 0, this.view.width, this.view.height);
  }

  #trace(circle, gap) {
    const { x, y } = this.view.toScreen(circle);
    this.context.beginPath();
    this.context.arc(x, y, circle.radius * this.view.dotScale + gap, 0, 2 * Math.PI);
  }
}
