/** The segments of a path that say something: not `api`, a version, or a `.json` at the end. */
export function tellingSegments(path: string): string[] {
  const segments = path
    .replace(/\?.*/s, '')
    .replace(/\.(json|do|action)$/, '')
    .split('/')
    .filter((segment) => segment !== '');
  const start = segments.findIndex(
    (segment) => !/^(api|rest|v?\d+(\.\d+)*|v\{.*\})$/i.test(segment),
  );
  return start < 0 ? segments : segments.slice(start);
}

export function isPlaceholder(segment: string): boolean {
  return segment.includes('{');
}
