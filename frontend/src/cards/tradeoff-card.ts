import { css, html, nothing, svg } from "lit";
import { state } from "lit/decorators.js";
import { basisOf, fetchFront, isCurrent, type Offer } from "../front";
import { DOMAIN } from "../hass";
import { type Home, plannedCost, scheduleOf } from "../home";
import { Axis, axisStyles, rowLabel } from "../parts/axis";
import { badge, button, figure, notice } from "../parts/basics";
import { blockStyle, hasUsualHours, laneStyles, shading } from "../parts/lane";
import { cardStyles } from "../styles";
import type { View } from "../view";
import { editorFor, PlannerCard } from "./planner-card";

const thumb = css`width: 20px; height: 20px; border: 0; border-radius: 50%; background: var(--primary-color);`;

const hasWaitingRun = (home: Home): boolean =>
  home.appliances.some(({ run }) => run && !run.locked);

/** The cost/comfort front. A point previews its plan, and one more tap adopts it. */
export class TradeoffCard extends PlannerCard {
  protected readonly parts = ["timeline"];
  @state() private offers?: Offer[];
  @state() private picked?: Offer;
  @state() private failure?: string;
  private basis?: string;
  /** Where the previewed plan lies, from 0 (cheapest) to 1, so that a new search keeps the place. */
  private place?: number;

  static getConfigForm() {
    return editorFor("title", "config_entry_id");
  }

  getCardSize(): number {
    return 9;
  }

  getGridOptions() {
    return { columns: 12, min_columns: 9 };
  }

  protected override updated(): void {
    const { home } = this;
    if (!home || basisOf(home) === this.basis) return;
    this.basis = basisOf(home);
    if (hasWaitingRun(home)) this.load(home, false);
    else this.place = undefined;
  }

  private async load(home: Home, afresh: boolean): Promise<void> {
    const { basis } = this;
    this.offers = this.picked = this.failure = undefined;
    try {
      const offers = await fetchFront(this.hass, home, afresh);
      if (basis !== this.basis) return;
      this.offers = offers;
      if (this.place !== undefined)
        this.picked = offers[Math.round(this.place * (offers.length - 1))];
    } catch (error) {
      if (basis === this.basis) this.failure = await this.describe(error);
    }
  }

  protected renderHome(home: Home, view: View) {
    const { format } = view;
    const { offers, failure } = this;
    if (!hasWaitingRun(home)) return notice("info", format.text("nothing_to_trade"));
    if (failure) {
      return html`${notice("error", failure)}
        ${button(view, format.text("try_again"), () => this.load(home, true), "filled")}`;
    }
    const current = offers?.find((offer) => isCurrent(offer, home, view.now));
    const picked = this.picked ?? current ?? offers?.[0];
    if (!offers || !picked) {
      return html`${this.renderRefusal()}
        <p class="searching secondary" role="status">${format.text("searching")}</p>`;
    }
    // A store's own cost dates from the last plan, so like is compared with like where it can be.
    const extra = picked.cost - (current?.cost ?? plannedCost(home));
    const difference = format.money(extra, { signDisplay: "exceptZero" });
    const adopt = async () => {
      const data = { config_entry_id: home.id, plan_id: picked.id };
      if (view.busy) return;
      if (await view.act(`${DOMAIN}.adopt_plan`, data)) this.place = undefined;
      else this.load(home, true);
    };
    const mayAdopt = home.appliances.some((appliance) => appliance.may_control);
    return html`<dl class="figures">
        ${figure(format.text("cost"), format.money(picked.cost))}
        ${figure(format.text("against_current"), difference)}
        ${figure(format.text("comfort"), format.percent(this.comfortOf(picked)))}
      </dl>
      ${offers.length > 1 ? this.renderFront(offers, picked, current, view) : this.renderOnlyPlan(home, picked, extra, view)}
      ${this.renderPreview(home, picked, picked === current, view)} ${this.renderRefusal()}
      ${
        picked === current
          ? html`<p class="line in-use" role="status">
              <ha-icon icon="mdi:check"></ha-icon>${format.text("is_current")}
            </p>`
          : mayAdopt
            ? button(view, format.text("adopt"), adopt, "loud")
            : nothing
      }`;
  }

  private renderOnlyPlan(home: Home, only: Offer, extra: number, view: View) {
    const { format } = view;
    // Stores slow the search, and a plan that costs more than the current one is not the cheapest.
    const isCutShort =
      (extra >= 0.01 || !only.isProven) && home.appliances.some(({ store }) => store);
    return isCutShort
      ? html`${notice("info", format.text("one_found"))}
          ${button(view, format.text("try_again"), () => this.load(home, true), "filled")}`
      : notice("info", format.text("one_plan"));
  }

  /** Returns its comfort as a share of the most that is on offer. */
  private comfortOf({ comfort }: Offer): number {
    const most = Math.max(...(this.offers ?? []).map((offer) => offer.comfort));
    return most > 0 ? comfort / most : 1;
  }

  private renderFront(offers: Offer[], picked: Offer, current: Offer | undefined, view: View) {
    const { format } = view;
    const [first = picked, last = picked] = [offers[0], offers.at(-1)];
    const share = (offer: Offer, key: "cost" | "comfort") =>
      ((offer[key] - first[key]) / (last[key] - first[key] || 1)) * 100;
    const points = offers.map((o) => `${share(o, "cost")},${100 - share(o, "comfort")}`).join(" ");
    const describe = (offer: Offer) =>
      format.text("offer", {
        cost: format.money(offer.cost),
        comfort: format.percent(this.comfortOf(offer)),
      });
    const pick = (offer?: Offer) => {
      this.picked = offer;
      this.place =
        offer && offer !== current ? offers.indexOf(offer) / (offers.length - 1) : undefined;
    };
    const dots = offers.map(
      (offer) => html`<button
        class="dot ${offer === current ? "current" : ""}" tabindex="-1" title=${describe(offer)}
        style="left: ${share(offer, "cost")}%; bottom: ${share(offer, "comfort")}%"
        aria-label=${describe(offer)} aria-pressed=${offer === picked} @click=${() => pick(offer)}
      ></button>`,
    );
    // Points can lie closer than a finger is wide, so the slider steps through them too.
    return html`<div class="front small secondary">
        <div class="comforts" aria-hidden="true">
          <span>${format.percent(1)}</span><span>${format.percent(this.comfortOf(first))}</span>
        </div>
        <div class="frame"><div class="points">
          <svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
            ${svg`<polyline points=${points} />`}
          </svg>
          ${dots}
        </div></div>
        <div class="ends" aria-hidden="true">
          <span>${format.money(first.cost)}</span><span>${format.money(last.cost)}</span>
        </div>
      </div>
      <div>
        <input
          type="range" max=${offers.length - 1} .value=${`${offers.indexOf(picked)}`}
          aria-label=${format.text("picker_tradeoff")} aria-valuetext=${describe(picked)}
          @input=${(event: Event) => pick(offers[(event.target as HTMLInputElement).valueAsNumber])}
        />
        <div class="ends small secondary" aria-hidden="true">
          <span>${format.text("cheapest")}</span><span>${format.text("most_comfortable")}</span>
        </div>
      </div>`;
  }

  private renderPreview(home: Home, offer: Offer, isInUse: boolean, view: View) {
    if (!home.timeline) return nothing;
    const ends = (this.offers ?? []).flatMap(({ blocks }) => blocks.map(({ end }) => end));
    const axis = new Axis(home.timeline, view, this.width, Math.max(...ends));
    const lanes = home.appliances
      .filter(({ name, run }) => run || offer.blocks.some(({ appliance }) => appliance === name))
      .map((appliance) => {
        const blocks = offer.blocks.filter((block) => block.appliance === appliance.name);
        const present = isInUse ? [] : (scheduleOf(appliance)?.blocks ?? []);
        const time =
          blocks[0] && !appliance.run?.under_way
            ? view.format.text("starts", { time: view.format.when(blocks[0].start) })
            : view.format.status(blocks[0] ? appliance.status : "unplanned");
        return axis.renderRow(
          html`<div class="label">${rowLabel(appliance.name, time, badge(appliance))}</div>`,
          html`${shading(axis, appliance)}
            ${blocks.map((b) => html`<i class="block" style=${blockStyle(axis, appliance, b)}></i>`)}
            ${present.map((b) => html`<i class="block present" style=${axis.place(b)}></i>`)}`,
        );
      });
    return html`<div class="chart ${axis.isWide ? "wide" : ""}">${lanes}${axis.renderScale()}</div>
      <ul class="legend small secondary" aria-hidden="true">
        ${home.appliances.some(hasUsualHours) ? html`<li><i class="usual"></i>${view.format.text("usual_hours")}</li>` : nothing}
        ${isInUse ? nothing : html`<li><i class="present"></i>${view.format.text("current_plan")}</li>`}
      </ul>`;
  }

  static override styles = [
    cardStyles,
    axisStyles,
    laneStyles,
    css`
      .searching { display: grid; place-items: center; min-height: 160px; text-align: center; }
      .front { display: grid; grid-template-columns: auto 1fr; gap: 2px 6px; direction: ltr; }
      .comforts { display: flex; flex-direction: column; justify-content: space-between; padding: 6px 0; text-align: end; }
      .ends { grid-column: 2; display: flex; justify-content: space-between; }
      .frame { padding: 16px; border: solid var(--divider-color); border-width: 0 0 1px 1px; }
      .points { position: relative; height: 104px; }
      .points svg { position: absolute; width: 100%; height: 100%; overflow: visible; }
      polyline { fill: none; stroke: var(--primary-color); stroke-width: 2; vector-effect: non-scaling-stroke; }
      .dot { position: absolute; width: 32px; height: 32px; margin: -16px; border-radius: 50%; }
      .dot::before {
        content: "";
        position: absolute;
        inset: 10px;
        border: 2px solid var(--primary-color);
        border-radius: 50%;
        background: var(--card-background-color);
      }
      .dot.current::before { border-radius: 0; border-color: var(--primary-text-color); }
      .dot[aria-pressed="true"] { background: color-mix(in srgb, var(--primary-color) 25%, transparent); }
      .dot[aria-pressed="true"]::before { inset: 8px; background: var(--primary-color); }
      input {
        appearance: none;
        display: block;
        width: 100%;
        height: 32px;
        margin: 0;
        background: linear-gradient(var(--divider-color) 0 0) center / 100% 4px no-repeat;
        cursor: pointer;
      }
      ::-webkit-slider-thumb { appearance: none; ${thumb} }
      ::-moz-range-thumb { ${thumb} }
      .block.present { top: auto; bottom: -2px; }
      .block.present, .legend i.present { height: 3px; background: var(--primary-text-color); }
      .legend { --color: var(--secondary-text-color); }
      .in-use { justify-content: center; min-height: 40px; }
      .in-use ha-icon { color: var(--success-color); }
    `,
  ];
}
