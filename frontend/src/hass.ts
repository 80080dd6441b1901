// The parts of Home Assistant's frontend that the cards use.

export const DOMAIN = "appliance_planner";

type Localize = (key: string, values?: Record<string, string>) => string;

export interface Connection {
  subscribeMessage<T>(
    callback: (event: T) => void,
    message: object,
    options: { resubscribe: boolean },
  ): Promise<() => Promise<void>>;
  addEventListener(type: "ready" | "disconnected", listener: () => void): void;
  removeEventListener(type: "ready" | "disconnected", listener: () => void): void;
  readonly connected: boolean;
}

export interface Locale {
  language: string;
  number_format: string;
  time_format: string;
  time_zone: string;
  first_weekday: string;
}

export interface EntityState {
  state: string;
  attributes: {
    friendly_name?: string;
    options?: string[];
    min?: number;
    max?: number;
    step?: number;
    unit_of_measurement?: string;
  };
}

export interface Hass {
  connection: Connection;
  locale: Locale;
  config: {
    currency: string;
    time_zone: string;
    unit_system: { temperature: string; volume: string };
  };
  states: Record<string, EntityState>;
  entities: Record<string, { entity_id: string; platform?: string; translation_key?: string }>;
  user?: { is_admin: boolean };
  localize: Localize;
  loadBackendTranslation(category: string, integration: string): Promise<Localize>;
  callWS<T>(message: object): Promise<T>;
}

export interface Refusal {
  code?: string;
  message?: string;
  translation_domain?: string;
  translation_key?: string;
  translation_placeholders?: Record<string, string>;
}

/** Performs an action, such as `time.set_value`, and returns its response if asked to. */
export async function perform<T>(
  hass: Hass,
  action: string,
  data: object,
  withResponse = false,
): Promise<T> {
  const [domain, service] = action.split(".");
  const result = await hass.callWS<{ response: T }>({
    type: "call_service",
    domain,
    service,
    service_data: data,
    return_response: withResponse,
  });
  return result.response;
}

/** Returns why an action was refused, in the user's language. */
export async function explain(hass: Hass, refusal: Refusal): Promise<string | undefined> {
  const { translation_domain: domain, translation_key: key, message } = refusal;
  if (!domain || !key) return message;
  const localize = await hass.loadBackendTranslation("exceptions", domain).catch(() => undefined);
  const path = `component.${domain}.exceptions.${key}.message`;
  return localize?.(path, refusal.translation_placeholders) || message;
}
