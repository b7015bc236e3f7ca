// A bundler plugin. V8 takes a module's own `const` for a constant, but looks up and checks a function declaration, a
// `var` and anything exported at every use, even in optimized loops. So this makes them all the module's own `const`.

const isClass = (node) => node.kind === "var" && node.declarations[0].init?.type === "ClassExpression";

export const fixedBindings = {
  name: "fixed-bindings",
  renderChunk(code, { isEntry }) {
    if (isEntry) return null;
    const hoisted = [];
    const others = [];
    for (const node of this.parse(code).body) {
      const text = code.slice(node.start, node.end);
      if (node.type === "ImportDeclaration") hoisted.push(text);
      else if (node.type === "FunctionDeclaration")
        hoisted.push(`const ${node.id.name} = ${text.replace(/function(\*?) [\w$]+/, "function$1")};`);
      else if (isClass(node)) others.push(text.replace("var", "const"));
      else if (node.specifiers) others.push(...node.specifiers.map(exportCopy));
      else others.push(text);
    }
    return [...hoisted, ...others].join("\n");
  },
};

function exportCopy({ local, exported }) {
  return `const exported$${exported.name} = ${local.name}; export { exported$${exported.name} as ${exported.name} };`;
}
