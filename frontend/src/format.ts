import { DOMAIN, type Hass } from "./hass";
import { type Block, HOUR, MINUTE, type Phrase, type Quantity } from "./home";
import { isTextKey, type TextKey, text } from "./texts";

const NUMBER_LOCALES: Record<string, string> = {
  comma_decimal: "en-US",
  decimal_comma: "de",
  space_comma: "fr",
  quote_decimal: "de-CH",
  none: "en-US",
};
const WEEKDAYS = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];
const LITRES_PER_GALLON = 3.785411784;
const A_MONDAY = Date.UTC(2024, 0, 1);

const isTwelveHour = (language?: string): boolean =>
  new Intl.DateTimeFormat(language, { hour: "numeric" }).resolvedOptions().hour12 === true;

/** Writes words, numbers and times as the user's profile asks. */
export class Format {
  private readonly zone?: string;
  private readonly twelveHour: boolean;
  private readonly clocks = new Map<string, Intl.DateTimeFormat>();

  constructor(private readonly hass: Pick<Hass, "locale" | "config" | "localize">) {
    const { time_format: style, time_zone: zone, language } = hass.locale;
    this.zone = zone === "server" ? hass.config.time_zone : undefined;
    this.twelveHour =
      style === "12" || (style !== "24" && isTwelveHour(style === "system" ? undefined : language));
  }

  text(key: TextKey, values?: Record<string, string>): string {
    return text(this.hass.locale.language, key, values);
  }

  /** A page that stayed open over an update can be sent a key that it lacks. */
  phrase({ key, values }: Phrase): string {
    const filled = Object.entries(values).map(([name, { value, quantity }]) => [
      name,
      this.figure(value, quantity),
    ]);
    return isTextKey(key) ? this.text(key, Object.fromEntries(filled)) : key;
  }

  figure(value: number, quantity: Quantity): string {
    const { temperature, volume } = this.hass.config.unit_system;
    const degrees = temperature === "°F" ? value * 1.8 : value;
    switch (quantity) {
      case "celsius": {
        const shown = temperature === "°F" ? degrees + 32 : degrees;
        // Tenths matter in a room, and not in a tank.
        return this.withUnit(shown, temperature, Math.abs(value) < 35 ? 1 : 0);
      }
      case "kelvin":
        return this.withUnit(degrees, temperature, 1);
      case "percent":
        return this.percent(value / 100);
      case "kwh":
        return this.energy(value);
      case "watt":
        return Math.abs(value) < 1000 ? this.withUnit(value, "W", 0) : this.power(value);
      case "ampere":
        return this.withUnit(value, "A", 1);
      case "litre":
        return this.withUnit(volume === "gal" ? value / LITRES_PER_GALLON : value, volume, 0);
      case "minutes":
        return this.duration(value);
      case "moment":
        return this.when(value);
      case "clock":
        return this.time(A_MONDAY + value * MINUTE, "UTC");
      default:
        return this.withUnit(value, undefined, 1);
    }
  }

  withUnit(value: number, unit?: string, maximumFractionDigits = 2): string {
    if (unit === "%") return this.number(value / 100, { style: "percent", maximumFractionDigits });
    return this.number(value, { maximumFractionDigits }) + (unit ? `\u00a0${unit}` : "");
  }

  entityName(platform: string, key: string): string {
    return this.ofEntity(`${platform}.${key}.name`);
  }

  option(key: string, option: string): string {
    return this.ofEntity(`select.${key}.state.${option}`) || option;
  }

  status(status: string): string {
    return this.ofEntity(`sensor.status.state.${status}`) || status;
  }

  reason(reason: string): string {
    return this.ofEntity(`sensor.status.state_attributes.reason.state.${reason}`) || reason;
  }

  number(value: number, options: Intl.NumberFormatOptions = {}): string {
    const { number_format: style, language } = this.hass.locale;
    const locale = style === "system" ? undefined : (NUMBER_LOCALES[style] ?? language);
    const formatter = new Intl.NumberFormat(locale, { useGrouping: style !== "none", ...options });
    const written = formatter.format(value);
    // What rounds to zero has no sign.
    return /[1-9]/.test(written) ? written : formatter.format(0);
  }

  money(value: number, options: Intl.NumberFormatOptions = {}): string {
    const { currency } = this.hass.config;
    const shown = { style: "currency", currency, currencyDisplay: "narrowSymbol" } as const;
    return this.number(value, { ...shown, ...options });
  }

  price(value: number): string {
    const digits = Math.abs(value) < 1 ? 3 : 2;
    return this.money(value, { minimumFractionDigits: 2, maximumFractionDigits: digits });
  }

  power(watts: number): string {
    return `${this.number(watts / 1000, { maximumFractionDigits: watts < 10_000 ? 2 : 1 })}\u00a0kW`;
  }

  energy(kwh: number): string {
    return `${this.number(kwh, { maximumFractionDigits: kwh < 10 ? 2 : 1 })}\u00a0kWh`;
  }

  percent(share: number): string {
    return this.number(share, { style: "percent" });
  }

  duration(minutes: number): string {
    const whole = Math.round(minutes);
    const hours = whole >= 60 ? `${Math.floor(whole / 60)}\u00a0h` : "";
    return `${hours} ${whole % 60 || !hours ? `${whole % 60}\u00a0min` : ""}`.trim();
  }

  time(moment: number, timeZone = this.zone): string {
    const hour = this.twelveHour ? "numeric" : "2-digit";
    return this.clock({ hour, minute: "2-digit", timeZone })
      .format(moment)
      .replace(/\s/g, "\u00a0");
  }

  /** The short form for an axis. */
  hour(moment: number, timeZone = this.zone): string {
    const minute = this.twelveHour ? undefined : "2-digit";
    const hour = this.twelveHour ? "numeric" : "2-digit";
    return this.clock({ hour, minute, timeZone }).format(moment);
  }

  day(moment: number): string {
    return this.clock({ weekday: "short" }).format(moment);
  }

  /** A time, with its day unless that goes without saying. */
  when(moment: number): string {
    const now = Date.now();
    const isPlain = Math.abs(moment - now) < 14 * HOUR || this.day(moment) === this.day(now);
    return isPlain ? this.time(moment) : `${this.day(moment)}\u00a0${this.time(moment)}`;
  }

  span({ start, end }: Block): string {
    return `${this.when(start)}–${this.time(end)}`;
  }

  /** Returns HH:MM on the user's clock, or on the home's. */
  wallClock(moment: number, whose: "user" | "home" = "user"): string {
    const timeZone = whose === "home" ? this.hass.config.time_zone : this.zone;
    const digits = { hour: "2-digit", minute: "2-digit", hourCycle: "h23" } as const;
    return this.clock({ ...digits, timeZone }, "en-GB").format(moment);
  }

  /** Names an hour of the day, which is in no time zone. */
  hourOfDay(hour: number): string {
    return this.hour(A_MONDAY + hour * HOUR, "UTC");
  }

  /** Returns the days of the week in the user's order, each with its index from Monday. */
  week(): { index: number; name: string }[] {
    const first = Math.max(WEEKDAYS.indexOf(this.hass.locale.first_weekday), 0);
    const names = this.clock({ weekday: "short", timeZone: "UTC" });
    return WEEKDAYS.map((_, place) => (first + place) % 7).map((index) => ({
      index,
      name: names.format(A_MONDAY + index * 24 * HOUR),
    }));
  }

  private clock(options: Intl.DateTimeFormatOptions, language = this.hass.locale.language) {
    const key = JSON.stringify([options, language]);
    const hourCycle = this.twelveHour ? "h12" : "h23";
    const clock =
      this.clocks.get(key) ??
      new Intl.DateTimeFormat(language, { timeZone: this.zone, hourCycle, ...options });
    this.clocks.set(key, clock);
    return clock;
  }

  private ofEntity(path: string): string {
    return this.hass.localize(`component.${DOMAIN}.entity.${path}`);
  }
}
