import { format } from 'oxfmt';

/** Angular's default style. No configuration is read, so the bytes depend on the input alone. */
export async function formatSource(name: string, source: string): Promise<string> {
  const { code, errors } = await format(name, source, { printWidth: 100, singleQuote: true });
  if (errors[0])
    throw new Error(`The generator wrote invalid code in ${name}: ${errors[0].message}`);
  return code;
}
