// @ts-check
// Holds the YAML on standard input to Kubernetes' schemas, and prints it as one JSON list.
import { readFileSync } from "node:fs";
import { parseAllDocuments } from "yaml";

/** @type {{ apiVersion: string, kind: string }[]} */
const manifests = parseAllDocuments(readFileSync(0, "utf8")).map((document) => document.toJS());
for (const manifest of manifests) {
  const models = await import(`kubernetes-models/${manifest.apiVersion}/${manifest.kind}`);
  new models[manifest.kind](manifest).validate();
}
console.log(JSON.stringify(manifests));
