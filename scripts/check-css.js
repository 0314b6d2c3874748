// Checks style sheets against the grammar of CSS: their syntax, and each property's name and value.
// CSSTree does the work, but Debian has no command for it. A value that uses var() cannot be checked.
//
//   node check-css.js FILE...
"use strict";
const {readFileSync} = require("fs");
const {lexer, parse, walk} = require("css-tree");

function report(file, line, message) {
  console.error(`${file}:${line}: ${message}`);
  process.exitCode = 1;
}

// A property of our own, such as --ink, may have any value.
function faultOfDeclaration({property, value}) {
  const error = property.startsWith("--") ? null : lexer.matchProperty(property, value).error;
  return error && !error.message.includes("var() is not supported") ? error : null;
}

for (const file of process.argv.slice(2)) {
  const onParseError = error => report(file, error.line, error.message);
  walk(parse(readFileSync(file, "utf8"), {positions: true, onParseError}), node => {
    const fault = node.type === "Declaration" ? faultOfDeclaration(node)
                : node.type === "Atrule" ? lexer.checkAtruleName(node.name) : null;
    if (fault) report(file, node.loc.start.line, fault.message);
  });
}
