export const stamps = {
  'stamp.sealed': 'Sealed by {time}, timestamped by {authority}',
  'stamp.committed': 'Entries fixed by {time}, timestamped by {authority}',
  'stamp.unpinned': 'Timestamped {time} by “{authority}”, whose key only this server vouches for',
  'stamp.late': 'Timestamped {time}: too late to show that it came before its round',
  'stamp.false': 'Its timestamp is false. Do not rely on when this claims to be from.',
};
