// Reads [schema, documents] as JSON, and writes whether each document is valid for ajv.
const Ajv = require("ajv/dist/2020");
const addFormats = require("ajv-formats");

const [schema, documents] = JSON.parse(require("fs").readFileSync(0, "utf8"));
const validate = addFormats(new Ajv({ logger: false })).compile(schema);
console.log(JSON.stringify(documents.map((document) => validate(document))));
