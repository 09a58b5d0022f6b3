// A draw's bulk is kept in small rows, so that no statement holds the event loop, or SQLite's one connection.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import { QubError } from '../../../../src/errors.ts';
import type { Database } from '../../../core/database/tables.ts';
import { drawTables, type PageRow } from '../tables.ts';
import { LIST_SECTIONS, type Sections } from './layout.ts';

const PAGE_BYTES = 64 * 1024;
/** One statement writes no more. */
const WRITE = { bytes: 16 * PAGE_BYTES, rows: 200 };
const PAGES_KEPT = 32;
/** The most that a list holds in memory while it is streamed. */
export const STREAM_BYTES = PAGES_KEPT * PAGE_BYTES;

/** `winners` and `wins` are added when the draw completes, and `proofs` when its list is erased. */
export type Section = keyof Sections | 'winners' | 'wins' | 'proofs';

export type NumberedPage = [page: number, bytes: Uint8Array];

/** Resolves with undefined past the end of a section. */
export type PageReader = (section: Section, page: number) => Promise<Uint8Array | undefined>;

export function paginate(bytes: Uint8Array): Uint8Array[] {
  return Array.from({ length: Math.ceil(bytes.length / PAGE_BYTES) }, (_, page) =>
    bytes.subarray(page * PAGE_BYTES, (page + 1) * PAGE_BYTES),
  );
}

/** Safe to repeat: a page that is there already stands. */
export async function writePages(
  db: Database,
  list_id: string,
  section: string,
  pages: Iterable<NumberedPage> | AsyncIterable<NumberedPage>,
): Promise<void> {
  let rows: PageRow[] = [];
  let held = 0;
  async function write(): Promise<void> {
    await drawTables(db)
      .insertInto('draw_pages')
      .values(rows)
      .onConflict((conflict) => conflict.doNothing())
      .execute();
    [rows, held] = [[], 0];
    await nextTurn();
  }
  for await (const [page, bytes] of pages) {
    // Copied, as drivers do not take shared memory.
    rows.push({ list_id, section, page, bytes: Buffer.from(bytes) });
    held += bytes.length;
    if (held >= WRITE.bytes || rows.length === WRITE.rows) await write();
  }
  if (rows.length > 0) await write();
}

/** Deletes the list itself. What the draw stored later stays. */
export async function deleteList(db: Database, list_id: string): Promise<void> {
  const tables = drawTables(db);
  const pages = await tables
    .selectFrom('draw_pages')
    .select(['section', 'page'])
    .where('list_id', '=', list_id)
    .where('section', 'in', LIST_SECTIONS)
    .execute();
  for (const { section, page } of pages) {
    await tables
      .deleteFrom('draw_pages')
      .where((where) => where.and({ list_id, section, page }))
      .execute();
    await nextTurn();
  }
}

export function entriesErased(): QubError {
  const message =
    'This draw’s list was erased, so no entry can be read, looked up or picked as a replacement.';
  return new QubError('ENTRIES_ERASED', message, { kind: 'gone' });
}

async function isErased(db: Database, list_id: string): Promise<boolean> {
  const draw = drawTables(db).selectFrom('draws').select('entries_erased_at').where('list_id', '=', list_id);
  return Boolean((await draw.executeTakeFirst())?.entries_erased_at);
}

/**
 * Keeps its last few pages, and lets other requests run before it reads another. Throws `ENTRIES_ERASED` if the
 * list is erased while it is being read.
 */
export function storedPages(db: Database, list_id: string): PageReader {
  const recent = new LRUCache<string, Uint8Array>({ max: PAGES_KEPT });
  return async (section, page) => {
    const key = `${section} ${page}`;
    if (!recent.has(key)) {
      await nextTurn();
      const row = await drawTables(db)
        .selectFrom('draw_pages')
        .select('bytes')
        .where((where) => where.and({ list_id, section, page }))
        .executeTakeFirst();
      if (!row && (await isErased(db, list_id))) throw entriesErased();
      recent.set(key, row?.bytes);
    }
    return recent.get(key);
  };
}

/** For a test draw, which is never stored. */
export function pagesInMemory(sections: Partial<Record<Section, Uint8Array>>): PageReader {
  return async (section, page) => {
    await nextTurn();
    const bytes = sections[section]?.subarray(page * PAGE_BYTES, (page + 1) * PAGE_BYTES);
    return bytes?.length ? bytes : undefined;
  };
}

/** Fills `into` from byte `start` of a section. */
export async function readInto(
  read: PageReader,
  section: Section,
  start: number,
  into: Uint8Array,
): Promise<Uint8Array> {
  for (let done = 0; done < into.length; ) {
    const at = start + done;
    const page = await read(section, Math.floor(at / PAGE_BYTES));
    const part = page?.subarray(at % PAGE_BYTES, (at % PAGE_BYTES) + into.length - done);
    if (!part?.length) throw new Error(`A draw's stored ${section} end too soon.`);
    into.set(part, done);
    done += part.length;
  }
  return into;
}
