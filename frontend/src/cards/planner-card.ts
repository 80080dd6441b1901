import { html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { Format } from "../format";
import { DOMAIN, explain, type Hass, perform, type Refusal } from "../hass";
import type { Absence, Home } from "../home";
import { notice } from "../parts/basics";
import { Subscription } from "../subscription";
import { pageText } from "../texts";
import type { View } from "../view";

const OPTIONS = ["title", "config_entry_id", "entity"] as const;
type Option = (typeof OPTIONS)[number];
export type Config = Partial<Record<Option, string>>;

const SELECTORS: Record<Option, object> = {
  title: { text: {} },
  config_entry_id: { config_entry: { integration: DOMAIN } },
  entity: { entity: { filter: { integration: DOMAIN, domain: "sensor", device_class: "enum" } } },
};
const CLOCK_MS = 30_000;
// An action changes the buttons, and the second half of a double tap must not hit a new one.
const SETTLE_MS = 700;

/** Returns the visual editor for some of the options. */
export function editorFor(...options: Option[]) {
  return {
    schema: options.map((name) => ({ name, selector: SELECTORS[name] })),
    computeLabel: ({ name }: { name: Option }) => pageText(`option_${name}`),
    computeHelper: ({ name }: { name: Option }) =>
      name === "title" ? undefined : pageText(`option_${name}_helper`),
  };
}

/** What all the cards share: the subscription, the clock, actions, and having nothing to show. */
export abstract class PlannerCard extends LitElement {
  @property({ attribute: false }) hass!: Hass;
  @state() protected config: Config = {};
  @state() protected width = 0;
  @state() protected refusal?: string;
  @state() private busy = false;
  protected abstract readonly parts: string[];
  private readonly subscription = new Subscription(this);
  private readonly resizes = new ResizeObserver(() =>
    requestAnimationFrame(() => {
      this.width = this.clientWidth;
    }),
  );
  private format!: Format;
  private clock?: number;

  static getStubConfig(_hass: Hass): Config {
    return {};
  }

  setConfig(config: Config): void {
    const wrong = OPTIONS.find((name) => typeof (config[name] ?? "") === "object");
    if (wrong) throw new Error(`${wrong}: ${pageText("option_not_text")}`);
    this.config = config;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.resizes.observe(this);
    this.clock = window.setInterval(() => this.requestUpdate(), CLOCK_MS);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.resizes.disconnect();
    clearInterval(this.clock);
  }

  // `hass` is replaced whenever any entity changes, and only a control's is a reason to draw again.
  override requestUpdate(...change: Parameters<LitElement["requestUpdate"]>): void {
    const [name, old] = change as [PropertyKey?, Hass?];
    const used = ["locale", "config", "localize", "connection"] as const;
    if (name === "hass" && old && used.every((key) => old[key] === this.hass[key])) {
      const controls = this.home?.appliances.flatMap(({ store }) => store?.controls ?? []) ?? [];
      if (controls.every(({ entity_id: id }) => old.states[id] === this.hass.states[id])) return;
    }
    super.requestUpdate(...change);
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (!this.hass) return;
    if (changed.has("hass")) this.format = new Format(this.hass);
    if (!this.isConnected) return;
    this.subscription.follow(this.hass.connection, {
      config_entry_id: this.config.config_entry_id || undefined,
      entity_id: this.entity || undefined,
      parts: this.parts,
    });
  }

  /** The appliance that a card is confined to. */
  protected get entity(): string | undefined {
    return undefined;
  }

  protected get home(): Home | undefined {
    const { snapshot } = this.subscription;
    return snapshot.state === "ready" ? snapshot.home : undefined;
  }

  protected abstract renderHome(home: Home, view: View): TemplateResult;

  protected override render() {
    if (!this.format) return nothing;
    const { snapshot } = this.subscription;
    const { format, busy, act, set } = this;
    const view = { format, now: Date.now(), busy, states: this.hass.states, act, set };
    const content =
      snapshot.state === "ready" && snapshot.home.appliances.length
        ? this.renderHome(snapshot.home, view)
        : this.renderAbsence(snapshot.state === "ready" ? "no_appliances" : snapshot.state);
    return html`<ha-card><div class="content">
      ${this.config.title ? html`<h2>${this.config.title}</h2>` : nothing}${content}
    </div></ha-card>`;
  }

  protected renderRefusal() {
    return this.refusal ? notice("error", this.refusal) : nothing;
  }

  protected async describe(error: unknown): Promise<string> {
    return (await explain(this.hass, error as Refusal)) ?? this.format.text("state_unreachable");
  }

  private renderAbsence(absence: Absence | "no_appliances") {
    const message = this.format.text(`state_${absence}`);
    if (absence === "loading") return html`<p class="secondary" role="status">${message}</p>`;
    const isEmpty = absence === "no_home" || absence === "no_appliances";
    const link =
      this.hass.user?.is_admin && (isEmpty || absence === "not_loaded")
        ? html`<a href="/config/integrations/integration/${DOMAIN}">${this.format.text("open_settings")}</a>`
        : nothing;
    return notice(isEmpty ? "info" : "warning", html`${message} ${link}`);
  }

  private readonly act = async (action: string, data: object): Promise<boolean> =>
    !this.busy && this.set(action, data);

  private readonly set = async (action: string, data: object): Promise<boolean> => {
    this.busy = true;
    this.refusal = undefined;
    try {
      await perform(this.hass, action, data);
      return true;
    } catch (error) {
      this.refusal = await this.describe(error);
      return false;
    } finally {
      setTimeout(() => {
        this.busy = false;
      }, SETTLE_MS);
    }
  };
}
