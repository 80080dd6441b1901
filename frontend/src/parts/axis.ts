// The time axis, and the rows that share it.
import { css, html, type nothing, type TemplateResult } from "lit";
import { type Block, HOUR, MINUTE, type Timeline } from "../home";
import type { View } from "../view";

const TICK_PIXELS = 46;
const LABEL_PIXELS = 184;
const WIDE_PIXELS = 600;
const PADDING_PIXELS = 34;

export class Axis {
  readonly start: number;
  readonly end: number;
  readonly isWide: boolean;
  private readonly ticks: number[] = [];

  constructor(
    readonly timeline: Timeline,
    private readonly view: View,
    cardWidth: number,
    until = 0,
  ) {
    this.start = timeline.start;
    this.end = Math.max(timeline.start + timeline.step * timeline.prices.length, until);
    this.isWide = cardWidth >= WIDE_PIXELS;
    const pixels = Math.max(cardWidth - PADDING_PIXELS - (this.isWide ? LABEL_PIXELS : 0), 100);
    const perHour = (pixels * HOUR) / (this.end - this.start);
    const every = [1, 2, 3, 4, 6, 12].find((hours) => hours * perHour >= TICK_PIXELS) ?? 24;
    // In quarter hours, because some time zones are that far off the hour.
    for (let moment = this.start; moment < this.end; moment += 15 * MINUTE) {
      const [hour, minute] = view.format.wallClock(moment).split(":").map(Number);
      const margin = (Math.min(moment - this.start, this.end - moment) / HOUR) * perHour;
      if (!minute && !(Number(hour) % every) && margin > TICK_PIXELS / 3) this.ticks.push(moment);
    }
  }

  /** Returns where a moment lies, in per cent. */
  at(moment: number): number {
    return Math.min(Math.max((moment - this.start) / (this.end - this.start), 0), 1) * 100;
  }

  place({ start, end }: Block): string {
    return `left: ${this.at(start)}%; width: ${this.at(end) - this.at(start)}%`;
  }

  renderScale() {
    const { format } = this.view;
    const name = (tick: number) =>
      format.wallClock(tick) === "00:00" ? html`<b>${format.day(tick)}</b>` : format.hour(tick);
    return html`<div class="row scale small secondary" aria-hidden="true">
      <div class="track">
        ${this.ticks.map((tick) => html`<span style="left: ${this.at(tick)}%">${name(tick)}</span>`)}
      </div>
    </div>`;
  }

  /** Returns a labelled row, with the grid behind its content and a line for now. */
  renderRow(label: TemplateResult, content: TemplateResult, look = "") {
    return html`<div class="row ${look}">
      ${label}
      <div class="track">
        ${this.ticks.map((tick) => html`<i class="tick" style="left: ${this.at(tick)}%"></i>`)}
        ${content}
        <i class="now" style="left: ${this.at(this.view.now)}%"></i>
      </div>
    </div>`;
  }
}

export const rowLabel = (name: string, detail: string, icon: TemplateResult | typeof nothing) =>
  html`${icon}<span class="words">
    <span class="name clip" title=${name}>${name}</span>
    <span class="small secondary detail">${detail}</span>
  </span>`;

export const axisStyles = css`
  .chart { display: grid; grid-template-columns: minmax(0, 1fr); gap: 6px; }
  .row { display: grid; grid-template-columns: minmax(0, 1fr); gap: 2px 12px; align-items: center; }
  .wide .row { grid-template-columns: ${LABEL_PIXELS - 12}px minmax(0, 1fr); }
  .wide .track { grid-column: 2; }
  .label { display: flex; align-items: center; gap: 8px; min-width: 0; min-height: 28px; }
  .label .badge { padding: 4px; --mdc-icon-size: 16px; }
  .wide .label .badge { padding: 6px; --mdc-icon-size: 20px; }
  .words { flex: 1; min-width: 0; display: flex; gap: 0 8px; align-items: baseline; justify-content: space-between; }
  .detail { flex: none; max-width: 70%; text-align: end; }
  .wide .words { flex-direction: column; align-items: stretch; line-height: 1.3; }
  .wide .detail { max-width: none; text-align: start; }
  .track {
    position: relative;
    height: 24px;
    border-radius: 4px;
    background: var(--faint);
    direction: ltr;
  }
  .wide .track { height: 32px; }
  .row.tall .track { height: 64px; background: none; }
  .row.scale .track { height: 18px; background: none; }
  .scale span { position: absolute; transform: translateX(-50%); white-space: nowrap; }
  .scale b { color: var(--primary-text-color); font-weight: 500; }
  .tick, .now { position: absolute; top: 0; bottom: 0; pointer-events: none; }
  .tick { border-left: 1px solid var(--divider-color); }
  .now { border-left: 2px solid var(--primary-text-color); opacity: 0.7; }
  .wide .now { top: -3px; bottom: -3px; }
  .legend .now { position: static; width: 2px; border-radius: 0; }
`;
