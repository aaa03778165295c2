// The rules that docs/architecture.md draws: which folder may import which.
import { posix } from 'node:path';

/** The top of `server/`, highest floor first. */
export const FLOORS = [['main.ts'], ['app', 'admin'], ['compat'], ['surfaces'], ['features'], ['core'], ['platform']];

/** Highest first. A feature imports only those after it. */
export const FEATURES = [
  'restore',
  'departures',
  'exposure',
  'notifications',
  'audit',
  'retention',
  'databases',
  'agents',
  'members',
  'changes',
  'approvals',
  'links',
  'secrets',
  'targets',
  'redaction',
  'shares',
  'workloads',
  'oauth',
  'identity',
  'keys',
  'projects',
  'users',
  'health',
];

const COMMON = 'client/common/';

interface Import {
  from: string;
  to: string;
  typesOnly: boolean;
}

const IMPORT = /(?:\b(?:import|export)\s+(type\s)?[^'";]*?\bfrom\s*|\bimport\s*\(?\s*)['"](\.[^'"]*)['"]/g;

/** What is wrong with the imports among these files, which are given by their paths from the project's root. */
export function layerFaults(sources: Map<string, string>): string[] {
  const imports = [...sources].flatMap(([from, text]) =>
    Array.from(text.matchAll(IMPORT), ([, type, path = '']) => ({
      from,
      to: posix.join(posix.dirname(from), path),
      typesOnly: Boolean(type),
    })).filter(({ to }) => sources.has(to)),
  );
  const forbidden = imports.flatMap((one) => {
    const reason = objection(one);
    return reason ? [`${one.from} imports ${one.to}: ${reason}.`] : [];
  });
  return [...[...sources.keys()].flatMap(unplaced), ...forbidden, ...circles(imports)];
}

const floorOf = (path: string): number => FLOORS.findIndex((names) => names.includes(path.split('/')[1] ?? ''));
const featureOf = (path: string): number => FEATURES.findIndex((name) => path.startsWith(`server/features/${name}/`));
const isForOthers = (path: string): boolean => path.includes('/for-');

function unplaced(path: string): string[] {
  if (!path.startsWith('server/')) return [];
  if (floorOf(path) < 0) return [`${path} is on no floor.`];
  return path.startsWith('server/features/') && featureOf(path) < 0 ? [`${path} is in none of FEATURES.`] : [];
}

function objection({ from, to, typesOnly }: Import): string | undefined {
  if (to.startsWith(COMMON)) return undefined;
  if (from.startsWith(COMMON)) return 'what both sides run imports neither';
  if (from.startsWith('client/')) {
    return to.startsWith('server/') && !typesOnly ? 'clients import only types from the server' : undefined;
  }
  if (to.startsWith('client/')) return `of the clients' code, the server imports only ${COMMON}`;
  if (floorOf(to) < floorOf(from)) return 'that is a higher floor';
  if (featureOf(to) < 0) return undefined;
  if (from.startsWith('server/surfaces/')) return 'surfaces know no feature';
  if (featureOf(to) < featureOf(from)) return 'that is a higher feature';
  const isNative = featureOf(from) >= 0 && !isForOthers(from);
  return isNative && isForOthers(to) ? "that is only for another product's API" : undefined;
}

/** Each place's imports of others, with one example of each. */
type Graph = Map<string, Map<string, Import>>;

/** Within a folder the places are its subfolders, and its own files taken together. Files form no circle either. */
function circles(imports: Import[]): string[] {
  const folders: Graph = new Map();
  const files: Graph = new Map();
  const add = (graph: Graph, from: string, to: string, example: Import): void =>
    void graph.set(from, (graph.get(from) ?? new Map()).set(to, example));
  for (const one of imports) {
    const [from, to] = [one.from.split('/'), one.to.split('/')];
    const depth = from.findIndex((name, index) => name !== to[index]);
    const placeOf = (parts: string[]): string =>
      depth < parts.length - 1 ? `${parts.slice(0, depth + 1).join('/')}/` : `${parts.slice(0, depth).join('/')}/*`;
    if (placeOf(from) === placeOf(to)) add(files, one.from, one.to, one);
    // The two sides import each other's types and common code, under the rules above.
    else if (depth > 0) add(folders, placeOf(from), placeOf(to), one);
  }
  return [...circlesIn(folders), ...circlesIn(files)];
}

function circlesIn(graph: Graph): string[] {
  const found: string[] = [];
  const seen = new Set<string>();
  const visit = (place: string, trail: { place: string; via: Import }[]): void => {
    const start = trail.findIndex((step) => step.place === place);
    if (start >= 0) {
      const steps = trail.slice(start);
      const examples = steps.map(({ via }) => `\n  ${via.from} imports ${via.to}`).join('');
      found.push(`A circle: ${[...steps.map((step) => step.place), place].join(' -> ')}${examples}`);
    } else if (!seen.has(place)) {
      seen.add(place);
      for (const [next, via] of graph.get(place) ?? []) visit(next, [...trail, { place, via }]);
    }
  };
  for (const place of graph.keys()) visit(place, []);
  return found;
}
