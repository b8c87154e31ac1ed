// npm run bench:upkeep -- [transfer] [monitor] [bootstrap]
// Transfers between public instruments, alarms on public sets, and the bootstrap on the paper's designs.
const PARTS = ["transfer", "monitor", "bootstrap"];
const wanted = process.argv.slice(2);
for (const part of wanted.length > 0 ? wanted : PARTS) await import(`./upkeep/${part}.mjs`);
