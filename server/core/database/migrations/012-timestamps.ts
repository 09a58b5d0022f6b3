import type { Migration } from './migration.ts';

export const timestamps: Migration = async (schema, { bytes }) => {
  await schema
    .createTable('stamp_authorities')
    .addColumn('url', 'text', (column) => column.primaryKey())
    .addColumn('next_at_ms', 'bigint', (column) => column.notNull())
    .addColumn('failures', 'integer', (column) => column.notNull())
    .addColumn('swept_to', 'bigint', (column) => column.notNull())
    .execute();

  await schema
    .createTable('stamp_queue')
    .addColumn('authority', 'text', (column) => column.notNull())
    .addColumn('tx_id', 'text', (column) => column.notNull())
    .addColumn('stored_at', 'bigint', (column) => column.notNull())
    .addPrimaryKeyConstraint('stamp_queue_key', ['authority', 'tx_id'])
    .execute();
  await schema
    .createIndex('stamp_queue_by_time')
    .on('stamp_queue')
    .columns(['authority', 'stored_at'])
    .execute();

  await schema
    .createTable('stamp_tokens')
    .addColumn('token_id', 'text', (column) => column.primaryKey())
    .addColumn('size', 'integer', (column) => column.notNull())
    .addColumn('response', bytes, (column) => column.notNull())
    .execute();

  await schema
    .createTable('stamps')
    .addColumn('tx_id', 'text', (column) => column.notNull())
    .addColumn('authority', 'text', (column) => column.notNull())
    .addColumn('token_id', 'text', (column) => column.notNull())
    .addColumn('position', 'integer', (column) => column.notNull())
    .addColumn('path', bytes, (column) => column.notNull())
    .addPrimaryKeyConstraint('stamps_key', ['tx_id', 'authority'])
    .execute();
};
