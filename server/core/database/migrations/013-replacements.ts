import type { Migration } from './migration.ts';

export const replacements: Migration = async (schema, { bytes }) => {
  const draws = schema.alterTable('draws');
  await draws.addColumn('organiser', 'text').execute();
  await draws.addColumn('replacement_count', 'integer', (column) => column.notNull().defaultTo(0)).execute();
  await draws.addColumn('entries_erased_at', 'bigint').execute();

  await schema
    .createTable('draw_replacements')
    .addColumn('tx_id', 'text', (column) => column.notNull())
    .addColumn('number', 'integer', (column) => column.notNull())
    .addColumn('rank', 'integer', (column) => column.notNull())
    .addColumn('reason', 'text', (column) => column.notNull())
    .addColumn('replaced_at', 'bigint', (column) => column.notNull())
    .addColumn('position', 'integer', (column) => column.notNull())
    .addColumn('entry', bytes, (column) => column.notNull())
    .addColumn('entrant', 'integer', (column) => column.notNull())
    .addColumn('proof', 'text', (column) => column.notNull())
    .addPrimaryKeyConstraint('draw_replacements_key', ['tx_id', 'number'])
    .execute();
};
