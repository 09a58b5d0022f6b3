// What an organiser is told before a step that cannot be taken back, on a page or at a terminal.

export const BEFORE_REPLACING = [
  'The next pick of the same draw takes this place. This cannot be undone.',
  'The reason is public: it stays in the record, for whoever can see the winners. Do not name anyone whom the record hides.',
];

export const BEFORE_ERASING = [
  'The server deletes the list of entries. This cannot be undone.',
  'No winner can be replaced after this. Nobody can download the list, check the whole of it, or look up an entry, so tell the winners first.',
  'The entries of the winners, and of those passed over, stay with their proofs.',
  'Backups, and copies that were downloaded, are not reached.',
];
