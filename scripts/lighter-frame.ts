// Steps of the frame's build that spare readers bytes. None changes what is computed.
import { type ESTree, type Plugin, Visitor } from 'vite';

const inOpener: Plugin['applyToEnvironment'] = ({ name }) => name === 'opener';
const inFrame: Plugin['applyToEnvironment'] = ({ name }) =>
  ['frame', 'open', 'opener', 'page'].includes(name);

const LATE = new Map([
  ['@noble/hashes/sha2.js', 'sha384, sha512'],
  ['@noble/hashes/_md.js', 'SHA384_IV, SHA512_IV'],
  ['@noble/curves/abstract/weierstrass.js', 'ecdsa'],
]);

/**
 * A bundler keeps a module in one chunk, with all that anyone uses of it, so what only a timestamp needs would
 * reach every reader. These exports come from a second copy of their module, which is trimmed and placed on its own.
 */
function lateExports(): Plugin {
  const lateIn = (file: string): string | undefined =>
    [...LATE].find(([name]) => file.endsWith(`/${name}`))?.[1];
  return {
    name: 'late-exports',
    enforce: 'pre',
    applyToEnvironment: inOpener,
    resolveId: {
      filter: { id: /\/(sha2\.js|_md\.js|weierstrass\.js)$/ },
      async handler(source, importer) {
        const found = importer?.endsWith('?both') ? null : await this.resolve(source, importer);
        return found && lateIn(found.id) ? { id: `${found.id}?both`, moduleSideEffects: false } : null;
      },
    },
    load: {
      filter: { id: /\?both$/ },
      handler(id) {
        const file = id.replace('?both', '');
        return `export * from ${JSON.stringify(file)}; export { ${lateIn(file)} } from ${JSON.stringify(`${file}?late`)};`;
      },
    },
  };
}

/** The libraries return signing in one object with `verify`, from which no bundler can drop it. */
function verifyOnly(): Plugin {
  return {
    name: 'verify-only',
    applyToEnvironment: inOpener,
    transform: {
      filter: { id: /\/(weierstrass\.js\?late|rsa\.js)$/ },
      handler(source) {
        const code = source
          .replace(/\{\s+keygen,[^}]*\bverify,[^}]*\}/, '{ verify }')
          .replace(/^ {4}sign\(privateKey, M\) \{.*?^ {4}\},$/gms, '');
        return { code, map: null };
      },
    },
  };
}

/** What makes an error, and which of its arguments is the sentence. */
const SENTENCES = new Map([
  ['QubError', 1],
  ['badCiphertext', 0],
  ['badStamp', 0],
]);

/** The frame goes by an error's code, and says it in the reader's language. The errors are all still thrown. */
function wordlessErrors(): Plugin {
  return {
    name: 'wordless-errors',
    applyToEnvironment: inFrame,
    transform: {
      filter: { id: /\/(node_modules\/(@noble|micro-rsa-dsa-dh)\/.*\.js|src\/.*\.ts)(\?late)?$/ },
      handler(source, id) {
        let code = source;
        function blank(sentence: ESTree.Argument | undefined): void {
          if (!sentence) return;
          const { start, end } = sentence;
          // Of the same length, so that every other position, and the source map, still holds.
          code = `${code.slice(0, start)}0${code.slice(start + 1, end).replace(/[^\n]/g, ' ')}${code.slice(end)}`;
        }
        function ours({ callee, arguments: given }: ESTree.CallExpression | ESTree.NewExpression): void {
          if (callee.type === 'Identifier') blank(given[SENTENCES.get(callee.name) ?? -1]);
        }
        function theirs({ argument }: ESTree.ThrowStatement): void {
          if (argument.type === 'NewExpression') blank(argument.arguments[0]);
        }
        const visit = id.endsWith('.ts')
          ? { CallExpression: ours, NewExpression: ours }
          : { ThrowStatement: theirs };
        new Visitor(visit).visit(this.parse(source));
        return { code, map: null };
      },
    },
  };
}

export const lighterFrame = (): Plugin[] => [lateExports(), verifyOnly(), wordlessErrors()];
