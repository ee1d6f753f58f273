// Two habits that save a line and cost a reader more. Tests may have them.

const plugin: Deno.lint.Plugin = {
  name: "plain",
  rules: {
    "one-step-a-line": {
      create(context) {
        if (/(^|[\\/])tests[\\/]/.test(context.filename)) return {};
        return {
          SequenceExpression: (node) => context.report({ node, message: "Give each step a statement of its own." }),
          UnaryExpression(node) {
            if (node.operator === "void") {
              context.report({ node, message: "Use a block, and leave the result unused." });
            }
          },
        };
      },
    },
  },
};

export default plugin;
