"""Makes a kernel quicker as plain Python, with the same arithmetic in the same order.

Python spends much of a kernel's time in calling `min` and `max`, and in looking up the fields of
named tuples. So the first become comparisons, and the fields are looked up once for each call.
"""

from __future__ import annotations

import ast
import copy
from collections.abc import Callable, Collection
from functools import cache
from pathlib import Path
from types import CodeType, FunctionType
from typing import Any

_REPLACES_FIRST = {"min": ast.Gt, "max": ast.Lt}
_WORTH_A_NAME = 2  # lookups of one field
_made: dict[Callable[..., Any], Callable[..., Any]] = {}


def quickened(function: Callable[..., Any], helpers: Collection[Any]) -> Callable[..., Any]:
    """A twin of `function`, which calls twins of the `helpers`."""
    if function not in _made:
        code, names = _rewritten(function.__code__), dict(function.__globals__)
        for name in code.co_names:
            if isinstance(names.get(name), FunctionType) and names[name] in helpers:
                names[name] = quickened(names[name], helpers)
        _made[function] = FunctionType(code, names, None, function.__defaults__)
    return _made[function]


def _rewritten(code: CodeType) -> CodeType:
    if (definition := _definitions(code.co_filename).get(code)) is None:
        return code  # the plugin was upgraded or removed since it was loaded
    rewriter = _Rewriter(definition)
    definition = rewriter.visit(copy.deepcopy(definition))
    lookups = ast.parse("\n".join(f"{a}__{b} = {a}.{b}" for a, b in sorted(rewriter.fields)))
    definition.body[:0] = ast.increment_lineno(lookups, code.co_firstlineno - 1).body
    module = ast.fix_missing_locations(ast.Module([definition], []))
    return _codes(module, code.co_filename)[code.co_name]


@cache
def _definitions(file: str) -> dict[CodeType, ast.FunctionDef]:
    """The functions that a file now holds, by what they compile to."""
    try:
        module = ast.parse(Path(file).read_bytes())
    except (OSError, SyntaxError):
        return {}
    codes = _codes(module, file)
    return {codes[node.name]: node for node in module.body if isinstance(node, ast.FunctionDef)}


def _codes(module: ast.Module, file: str) -> dict[str, CodeType]:
    constants = compile(module, file, "exec", dont_inherit=True).co_consts
    return {code.co_name: code for code in constants if isinstance(code, CodeType)}


class _Rewriter(ast.NodeTransformer):
    def __init__(self, definition: ast.FunctionDef) -> None:
        nodes = [node for statement in definition.body for node in ast.walk(statement)]
        assigned = {n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)}
        fixed = {argument.arg for argument in definition.args.args} - assigned
        looped = [
            n for loop in nodes if isinstance(loop, (ast.For, ast.While)) for n in ast.walk(loop)
        ]
        used = [field for field in map(_field, nodes + looped) if field[0] in fixed]
        self.fields = {field for field in used if used.count(field) >= _WORTH_A_NAME}
        self._count = 0

    def visit_Attribute(self, node: ast.Attribute) -> ast.AST:
        if _field(node) in self.fields:
            return ast.copy_location(ast.Name("__".join(_field(node)), ast.Load()), node)
        return self.generic_visit(node)

    def visit_Call(self, node: ast.Call) -> ast.AST:
        self.generic_visit(node)
        test = _REPLACES_FIRST.get(getattr(node.func, "id", ""))
        if test is None or len(node.args) != 2:
            return node
        (left, first), (right, second) = map(self._kept, node.args)
        choice = ast.IfExp(ast.Compare(left, [test()], [right]), second, first)
        return ast.copy_location(choice, node)

    def _kept(self, value: ast.expr) -> tuple[ast.expr, ast.expr]:
        """An expression that works out `value`, and one that recalls it."""
        if isinstance(value, (ast.Name, ast.Constant)):
            return value, value
        self._count += 1
        name = f"kept__{self._count}"
        return ast.NamedExpr(ast.Name(name, ast.Store()), value), ast.Name(name, ast.Load())


def _field(node: ast.AST) -> tuple[str, str]:
    if isinstance(node, ast.Attribute) and isinstance(node.value, ast.Name):
        return node.value.id, node.attr
    return "", ""
