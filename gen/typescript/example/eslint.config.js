// For docs/example, which has no packages of its own.
import process from "node:process";
import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import ts from "typescript-eslint";

export default defineConfig(globalIgnores(["vendor"]), js.configs.recommended, ts.configs.recommendedTypeChecked, {
  languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: process.cwd() } },
  rules: {
    "no-undef": "off", // tsc knows the browser's names
    "no-restricted-syntax": [
      "error",
      { selector: "Identifier[name=/(inner|outer|Adjacent)HTML/i]", message: "Users' text must stay text." },
      { selector: "TemplateElement[value.raw=/innerHTML/i]", message: "Users' text must stay text." },
    ],
  },
});
