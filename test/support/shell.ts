const CONFIG = /(?<=<script type="application\/json" id="config">).*?(?=<\/script>)/;

/** What a frame's shell tells its app. */
export const configIn = (shell: string) => JSON.parse(CONFIG.exec(shell)[0]);

export const withConfig = (shell: string, fields: object) =>
  shell.replace(CONFIG, () => JSON.stringify({ ...configIn(shell), ...fields }));
