// Reads a JSON list of command lines, and writes the tokens of each without and with declared options.
const { parseArgs } = require("node:util");

const declared = { all: { type: "boolean", short: "a" }, file: { type: "string", short: "f" } };
const row = (token) => [token.kind, token.index, token.name, token.rawName, token.value, token.inlineValue ?? false];
const tokens = (args, options) => parseArgs({ args, options, tokens: true, strict: false }).tokens.map(row);

const lines = JSON.parse(require("node:fs").readFileSync(0, "utf8"));
console.log(JSON.stringify(lines.map((args) => [tokens(args, {}), tokens(args, declared)])));
