// Generated from openapi.yaml by generate.js. Do not edit.

export const feedTypes = ["task","project","member","person","invitation","comment","label","section","reminder","notification","attachment"] as const;
