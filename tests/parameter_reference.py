"""Writes docs/parameters.md from the algorithms themselves. Run it with `make docs`."""

from checkout import ROOT
from qgis.core import QgsApplication, QgsProcessingParameterDefinition

PAGE = ROOT / "docs" / "parameters.md"
ORDER = (
    "plan",
    "compare",
    "catchment",
    "covertable",
    "rusle",
    "afforestsfd",
    "afforestmfd",
    "evaluate",
    "robustness",
    "sample",
)
INTRODUCTION = """# Parameter reference

These ids, names and enum positions are CAMF's public interface: later releases only add to them.
The Python modules are private. A ⚙ marks a parameter that the dialog lists under Advanced.
`make docs` writes this page from the algorithms.
"""
KINDS = {
    "source": "features",
    "vector": "table",
    "string": "text",
    "sink": "output layer",
    "rasterDestination": "output raster",
    "fileDestination": "output file",
    "folderDestination": "output folder",
}


def row(parameter):
    flags, kind = QgsProcessingParameterDefinition.Flag, parameter.type()
    value, default = KINDS.get(kind, kind), parameter.defaultValue()
    if kind == "enum":
        value = "; ".join(f"{i} {option}" for i, option in enumerate(parameter.options()))
    if default is not None and default != "":
        value += f". Default {default:g}" if isinstance(default, float) else f". Default {default}"
    elif parameter.flags() & flags.FlagOptional:
        value += ", optional"
    mark = " ⚙" if parameter.flags() & flags.FlagAdvanced else ""
    meaning = f"{parameter.description()}. {parameter.help()}".strip()
    return f"| `{parameter.name()}`{mark} | {value} | {meaning} |"


def page(provider):
    lines, shown = [INTRODUCTION], set()
    for name in ORDER:
        algorithm = provider.algorithm(name)
        rows = {p.name(): row(p) for p in algorithm.parameterDefinitions()}
        same = [key for key, text in rows.items() if text in shown]
        lines += [
            f"## `{algorithm.id()}`: {algorithm.displayName()}\n",
            algorithm.shortDescription() + "\n",
        ]
        if same:
            lines.append(
                "As under `camf:afforestsfd`: " + ", ".join(f"`{key}`" for key in same) + ".\n"
            )
        lines += ["| Parameter | Value | Meaning |", "|---|---|---|"]
        lines += [text for key, text in rows.items() if key not in same]
        results = [o for o in algorithm.outputDefinitions() if o.name() not in rows]
        results = [f"| `{o.name()}` | result | {o.description()} |" for o in results]
        lines += (
            ["Its results are the same too.\n"]
            if results and set(results) <= shown
            else [*results, ""]
        )
        if name == "afforestsfd":
            shown = {*rows.values(), *results}
    return "\n".join(lines).replace("|\nIts results", "|\n\nIts results")


if __name__ == "__main__":
    from camf.processing_provider._provider import Provider

    application = QgsApplication([], False)
    application.initQgis()
    provider = Provider()
    application.processingRegistry().addProvider(provider)
    PAGE.write_text(page(provider), encoding="utf-8")
    application.processingRegistry().removeProvider(provider)
