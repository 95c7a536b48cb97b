/** The values and tags of a template: all that is not its own text. */
export const LIQUID_MARKUP = /\{\{.*?\}\}|\{%.*?%\}/gs;
