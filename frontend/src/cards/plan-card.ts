import { css, html, nothing } from "lit";
import { state } from "lit/decorators.js";
import {
  type Appliance,
  type Block,
  bandOf,
  type Home,
  MODES,
  openRecommendations,
  scheduleOf,
} from "../home";
import { Axis, axisStyles, rowLabel } from "../parts/axis";
import { badge, notice } from "../parts/basics";
import { accept, commandButton, DISMISS } from "../parts/controls";
import { details, detailsStyles } from "../parts/details";
import { headline } from "../parts/headline";
import {
  blockStyle,
  hasLevel,
  hasUsualHours,
  laneStyles,
  levelLine,
  ordersOf,
  shading,
} from "../parts/lane";
import { plotStyles } from "../parts/plot";
import { advice, nextStep, trouble } from "../parts/sentences";
import { powerRow, priceRow, supplyStyles } from "../parts/supply-rows";
import { cardStyles } from "../styles";
import type { TextKey } from "../texts";
import type { View } from "../view";
import { editorFor, PlannerCard } from "./planner-card";

/** The whole plan on one time axis. */
export class PlanCard extends PlannerCard {
  protected readonly parts = ["timeline"];
  @state() private opened?: string;
  @state() private pointedStep?: number;

  static getConfigForm() {
    return editorFor("title", "config_entry_id");
  }

  getCardSize(): number {
    return 6 + (this.home?.appliances.length ?? 4);
  }

  getGridOptions() {
    return { columns: "full", min_columns: 9 };
  }

  protected renderHome(home: Home, view: View) {
    if (!home.timeline) return html``;
    const axis = new Axis(home.timeline, view, this.width);
    const pointer = {
      step: this.pointedStep,
      moveTo: (step?: number) => {
        this.pointedStep = step;
      },
    };
    return html`${headline(home, view)} ${this.renderNotices(home, view)}
      <div class="chart ${axis.isWide ? "wide" : ""}" @keydown=${this.closeOnEscape}>
        ${axis.renderScale()} ${priceRow(axis, view, pointer)}
        ${home.appliances.map((appliance) => this.renderLane(home, appliance, axis, view))}
        ${powerRow(axis, view, pointer, home.appliances)} ${axis.renderScale()}
      </div>
      ${this.renderLegend(home, axis, view)} ${this.renderRecommendations(home, view)}
      ${this.opened ? nothing : this.renderRefusal()}`;
  }

  private renderNotices(home: Home, { format }: View) {
    return html`${home.appliances.map((appliance) => {
      const { name } = appliance;
      const why = trouble(appliance, format);
      return why ? notice("warning", html`<span class="name">${name}</span>: ${why}`) : nothing;
    })}
    ${home.automatic ? nothing : notice("info", format.text("control_off"))}
    ${home.provisional ? notice("info", format.text("provisional")) : nothing}`;
  }

  private renderLane(home: Home, appliance: Appliance, axis: Axis, view: View) {
    const { format, now } = view;
    const isOpen = this.opened === appliance.entity_id;
    const toggle = () => {
      this.opened = isOpen ? undefined : appliance.entity_id;
      this.refusal = undefined;
    };
    // The keyboard reaches the same details through the label, in one stop for each lane.
    const bar = (block: Block, look: string, kind: string) =>
      html`<button
        class="block ${look}" style=${blockStyle(axis, appliance, block)} tabindex="-1"
        title=${format.span(block)} aria-label="${appliance.name}, ${kind}, ${format.span(block)}"
        @click=${toggle}
      ></button>`;
    const { store, status } = appliance;
    const isUnderWay = ({ start, end }: Block) =>
      start <= now && (store ? store.drawing && now < end : status === "running");
    const runs = (scheduleOf(appliance)?.blocks ?? []).map((block) =>
      isUnderWay(block)
        ? bar(block, "running", format.status(status))
        : bar(block, "", format.status("planned")),
    );
    const given = (store?.discharges ?? []).map((block) =>
      bar(block, "discharging", format.text("discharging")),
    );
    // Its level shows when it charges and discharges, which leaves the bars for its orders.
    const bars = store?.modes
      ? ordersOf(appliance).map((block) =>
          bar(block, block.mode, format.text(`mode_${block.mode}`)),
        )
      : [...runs, ...given];
    const advised = appliance.recommendations
      .flatMap(({ blocks }) => blocks)
      .map((block) => bar(block, "outlined", format.text("recommended")));
    const label = html`<button class="label" aria-expanded=${isOpen} @click=${toggle}>
      ${rowLabel(appliance.name, nextStep(appliance, format), badge(appliance))}
    </button>`;
    const level = levelLine(axis, appliance, view);
    const track = html`${shading(axis, appliance)}${advised}${bars}${level}`;
    return html`${axis.renderRow(label, track, store ? `store ${bandOf(appliance) ? "banded" : ""}` : "")}
      ${isOpen ? details(view, appliance, home.slot, this.renderRefusal()) : nothing}`;
  }

  private renderLegend({ appliances }: Home, { timeline }: Axis, { format }: View) {
    type Entry = [shown: boolean, look: string, text: TextKey];
    const stores = appliances.flatMap(({ store }) => store ?? []);
    const orders = appliances.flatMap(ordersOf).map(({ mode }) => mode);
    const entries: Entry[] = [
      [true, "now", "now"],
      [timeline.estimated.includes(true), "stroke price dotted", "estimated"],
      [appliances.some(hasUsualHours), "usual", "usual_hours"],
      [appliances.some((each) => each.recommendations.length), "outlined", "recommended"],
      [appliances.some(hasLevel), "stroke level", "planned_level"],
      [appliances.some((each) => hasLevel(each) && bandOf(each)), "fill pale", "band"],
      ...MODES.map((mode): Entry => [orders.includes(mode), `order ${mode}`, `mode_${mode}`]),
      [
        stores.some(({ discharges, modes }) => discharges.length && !modes),
        "discharging",
        "discharging",
      ],
      [timeline.base.some(Boolean), "fill base", "base_load"],
      [timeline.solar.some(Boolean), "stroke solar", "solar"],
      [stores.some(({ given }) => given), "stroke net dotted", "after_discharge"],
      [true, "stroke limit dashed", "limit"],
    ];
    return html`<ul class="legend small secondary" aria-hidden="true">
      ${entries
        .filter(([shown]) => shown)
        .map(([, look, text]) => html`<li><i class=${look}></i>${format.text(text)}</li>`)}
    </ul>`;
  }

  private renderRecommendations(home: Home, view: View) {
    const rows = home.appliances.flatMap((appliance) =>
      openRecommendations(appliance).map(
        (recommendation, place) => html`<li class="line wrap">
          ${badge(appliance)}
          <div class="grow advice">
            <p class="name clip" title=${appliance.name}>${appliance.name}</p>
            <p class="small secondary">${advice(recommendation, view.format)}</p>
          </div>
          ${
            appliance.may_control
              ? html`<div class="line">
                  ${place ? nothing : commandButton(view, appliance, DISMISS)}
                  ${commandButton(view, appliance, accept(recommendation), "filled")}
                </div>`
              : nothing
          }
        </li>`,
      ),
    );
    return rows.length
      ? html`<h3>${view.format.text("by_habit")}</h3><ul class="stack recommendations">${rows}</ul>`
      : nothing;
  }

  private closeOnEscape(event: KeyboardEvent): void {
    if (event.key !== "Escape") return;
    this.renderRoot.querySelector<HTMLElement>("[aria-expanded=true]")?.focus();
    this.opened = undefined;
  }

  static override styles = [
    cardStyles,
    axisStyles,
    plotStyles,
    supplyStyles,
    laneStyles,
    detailsStyles,
    css`
      .headline .next { flex: 1 1 110px; }
      .headline .buffers dt { max-width: 120px; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
      .legend { --color: var(--secondary-text-color); }
      .recommendations li { justify-content: end; }
      .advice { flex-basis: 150px; }
    `,
  ];
}
