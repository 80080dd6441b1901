import en from "./locales/en.json";
import es from "./locales/es.json";

export type TextKey = keyof typeof en;

const LOCALES: Record<string, Record<TextKey, string>> = { en, es };

export const isTextKey = (key: string): key is TextKey => key in en;

export function text(language: string, key: TextKey, values: Record<string, string> = {}): string {
  const texts = LOCALES[language.split("-")[0] ?? ""] ?? en;
  return texts[key].replace(/\{(\w+)\}/g, (_, name: string) => values[name] ?? "");
}

/** For the card picker and the editors, which hand over no user. */
export const pageText = (key: TextKey): string => text(document.documentElement.lang, key);
