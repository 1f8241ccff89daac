"""Which modules a module needs, read from the sources."""

import ast
import re
from collections.abc import Iterable, Iterator, Mapping

_OUTER_IMPORT = re.compile(rb"^ {0,4}(import [\w.]+(?:, [\w.]+)*|from [\w.]+ import \w+(?:, \w+)*)", re.MULTILINE)


def module_name(path: str) -> str:
    return path.removesuffix(".py").removesuffix("/__init__").replace("/", ".")


class ImportGraph:
    def __init__(self, sources: Mapping[str, bytes]) -> None:
        """`sources` has Python files by their path, such as `json/decoder.py`."""
        self.paths = {module_name(path): path for path in sources if path.endswith(".py")}
        self._sources = sources
        self._imports: dict[str, list[list[str]]] = {}

    def imports(self, name: str, *, deferred: bool) -> list[str]:
        """The names that a module imports, with those imported inside functions if `deferred`."""
        if name not in self._imports:
            # Whole syntax trees would take 200 MB.
            tree = _parse(self._sources[self.paths[name]])
            self._imports[name] = [list(self._names(name, _import_statements(tree, one))) for one in (False, True)]
        return self._imports[name][deferred]

    def _names(self, name: str, statements: Iterable[ast.AST]) -> Iterator[str]:
        package = name if self.paths[name].endswith("__init__.py") else name.rpartition(".")[0]
        for node in statements:
            if isinstance(node, ast.Import):
                yield from (alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                anchor = package.rsplit(".", node.level - 1)[0] if node.level else ""
                base = ".".join(filter(None, (anchor, node.module)))
                yield base
                yield from (f"{base}.{alias.name}" for alias in node.names)

    def texts(self, names: Iterable[str]) -> set[str]:
        """The string literals of these modules."""
        nodes = (node for name in names for node in ast.walk(_parse(self._sources[self.paths[name]])))
        return {node.value for node in nodes if isinstance(node, ast.Constant) and isinstance(node.value, str)}

    def closure(self, roots: Iterable[str]) -> set[str]:
        """The modules of this graph that are loaded by importing `roots`."""
        found: set[str] = set()
        pending = list(roots)
        while pending:
            name = pending.pop()
            if name in self.paths and name not in found:
                found.add(name)
                pending += [name.rpartition(".")[0], *self.imports(name, deferred=False)]
        return found


def _parse(source: bytes) -> ast.Module:
    try:
        return ast.parse(source)
    except SyntaxError:
        # An older host cannot read all of the runtime's syntax. The outermost import lines then stand for the file.
        return ast.parse(b"\n".join(_OUTER_IMPORT.findall(source)))


def _import_statements(node: ast.AST, deferred: bool) -> Iterator[ast.AST]:
    for child in ast.iter_child_nodes(node):
        if isinstance(child, ast.expr) or (isinstance(child, ast.FunctionDef | ast.AsyncFunctionDef) and not deferred):
            continue
        if isinstance(child, ast.If) and _never_holds(ast.unparse(child.test)):
            yield from _import_statements(ast.Module(child.orelse, []), deferred)
        elif isinstance(child, ast.Import | ast.ImportFrom):
            yield child
        else:
            yield from _import_statements(child, deferred)


def _never_holds(condition: str) -> bool:
    return condition == "__name__ == '__main__'" or condition.rpartition(".")[2] == "TYPE_CHECKING"
