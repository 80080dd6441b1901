// Defines the cards, and lists them in the card picker.
import { ApplianceCard } from "./cards/appliance-card";
import { HabitsCard } from "./cards/habits-card";
import { PlanCard } from "./cards/plan-card";
import { TradeoffCard } from "./cards/tradeoff-card";
import { DOMAIN, type Hass } from "./hass";
import { pageText } from "./texts";

declare global {
  interface Window {
    customCards?: object[];
  }
}

const CARDS = [
  ["appliance-planner-card", PlanCard, "plan"],
  ["appliance-planner-appliance-card", ApplianceCard, "appliance"],
  ["appliance-planner-tradeoff-card", TradeoffCard, "tradeoff"],
  ["appliance-planner-habits-card", HabitsCard, "habits"],
] as const;

// The entities for which the picker offers a card, by their translation key.
const SUITS: Record<string, string[]> = {
  plan: ["plan", "tradeoff"],
  status: ["appliance", "habits"],
};

window.customCards ??= [];
for (const [type, element, key] of CARDS) {
  // After an update, a page that is still open can load a second bundle.
  if (customElements.get(type)) continue;
  customElements.define(type, element);
  window.customCards.push({
    type,
    preview: true,
    getEntitySuggestion(hass: Hass, entity: string) {
      const { platform, translation_key: kind = "" } = hass.entities[entity] ?? {};
      if (platform !== DOMAIN || !SUITS[kind]?.includes(key)) return null;
      return { config: { type: `custom:${type}`, ...(kind === "status" && { entity }) } };
    },
    // The user's language is not known yet.
    get name() {
      return pageText(`picker_${key}`);
    },
    get description() {
      return pageText(`picker_${key}_description`);
    },
  });
}
