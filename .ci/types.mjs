// Type-checks every script of the source, except those older than this check, which tsconfig.json excludes. Add none to that list.
// TypeScript checks an excluded script all the same once a newer one imports it, so its findings there are left out here.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";

const { exclude } = JSON.parse(readFileSync("tsconfig.json", "utf8"));
const tsc = spawnSync("tsc --pretty false", { shell: true, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });

// A finding starts with its file, and any further lines are indented.
const findings = tsc.stdout.split(/^(?=\S)/m).filter(finding => finding.trim());
const kept = findings.filter(finding => !exclude.some(file => finding.startsWith(`${file}(`)));
process.stdout.write(kept.join(""));

const didNotRun = tsc.status !== 0 && findings.length === 0;
process.exitCode = kept.length > 0 || didNotRun ? 1 : 0;
