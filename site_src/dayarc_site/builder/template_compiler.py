"""Jinja's compiler, with quicker ways to call and to write values. Live mode gets its templates ready compiled."""

from jinja2 import nodes
from jinja2.compiler import CodeGenerator, Frame

from dayarc_site.render.templating import output_html


class TemplateCompiler(CodeGenerator):
    def visit_Template(self, node: nodes.Template, frame: Frame | None = None) -> None:
        super().visit_Template(node, frame)
        # A compiled template calls `escape` only for what it joins into its output.
        self.writeline(f"from {output_html.__module__} import {output_html.__name__} as escape")

    def visit_Call(self, node: nodes.Call, frame: Frame, forward_caller: bool = False) -> None:
        """Jinja would ask each time whether the function wants the context, and none that a template has does."""
        if forward_caller or node.kwargs or node.dyn_args or node.dyn_kwargs:
            super().visit_Call(node, frame, forward_caller=forward_caller)
            return
        self.visit(node.node, frame)
        self.write("(")
        for argument in node.args:
            self.visit(argument, frame)
            self.write(", ")
        self.write(")")
