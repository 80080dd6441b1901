// Step charts that stretch to their box. Only their lines keep their width.
import { css, html, type SVGTemplateResult, svg } from "lit";

const HEIGHT = 100;
const MARGIN = 3;

export type Point = [step: number, value: number];

export class Plot {
  constructor(
    private readonly steps: number,
    private readonly low: number,
    private readonly high: number,
  ) {}

  /** Returns a line through the values. It has a gap where one is undefined. */
  line(values: (number | undefined)[], look: string) {
    const path = values.map((value, step) => {
      if (value === undefined) return "";
      const from = values[step - 1] === undefined ? `M${step} ` : "V";
      return `${from}${this.y(value)}H${step + 1}`;
    });
    return svg`<path class="stroke ${look}" d=${path.join("")} />`;
  }

  /** Returns straight lines from point to point, for a value that changes gradually. */
  slopes(points: Point[], look: string) {
    const path = points.map(([step, value]) => `${step.toFixed(2)},${this.y(value)}`);
    return svg`<polyline class="stroke ${look}" points=${path.join(" ")} />`;
  }

  /** Returns the area between the values and a floor, which is zero by default. */
  area(values: number[], look: string, floor: number[] = [], style = "") {
    const top = values.map((value, step) => `V${this.y(value)}H${step + 1}`);
    const bottom = values.map((_, step) => `V${this.y(floor[step] ?? 0)}H${step}`).reverse();
    const path = `M0 ${this.y(floor[0] ?? 0)}${top.join("")}${bottom.join("")}Z`;
    return svg`<path class="fill ${look}" style=${style} d=${path} />`;
  }

  render(description: string, layers: SVGTemplateResult[]) {
    return html`<svg
      class="plot" viewBox="0 0 ${this.steps} ${HEIGHT}" preserveAspectRatio="none"
      role="img" aria-label=${description}
    >${layers}</svg>`;
  }

  private y(value: number): string {
    const share = (value - this.low) / (this.high - this.low || 1);
    return (HEIGHT - MARGIN - share * (HEIGHT - 2 * MARGIN)).toFixed(1);
  }
}

export const plotStyles = css`
  .plot { position: absolute; inset: 0; width: 100%; height: 100%; }
  .stroke { fill: none; stroke: var(--color); stroke-width: 2; vector-effect: non-scaling-stroke; }
  .stroke.thin { stroke-width: 1; }
  .stroke.dashed { stroke-dasharray: 5 4; }
  .stroke.dotted { stroke-dasharray: 2 3; }
  .fill { fill: var(--color); }
  .fill.pale { opacity: 0.18; }
  .legend i.stroke { height: 0; border-top: 2px solid var(--color); border-radius: 0; }
  .legend i.dashed { border-top-style: dashed; }
  .legend i.dotted { border-top-style: dotted; }
  .legend i.fill { background: var(--color); }
`;
