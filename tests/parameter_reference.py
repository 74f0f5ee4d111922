"""Writes docs/parameters.md from the algorithms themselves. Run it with `make docs`."""

from checkout import ROOT
from qgis.core import QgsApplication, QgsProcessingParameterDefinition

PAGE = ROOT / "docs" / "parameters.md"
ORDER = (
    *("plan", "compare", "region", "catchment", "covertable", "rusle"),
    *("afforestmfd", "afforestsfd", "evaluate", "robustness", "sample"),
    *("download", "fieldkit", "payback"),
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
    """A row that an earlier algorithm has too is only named."""
    lines, first_in = [INTRODUCTION], {}
    for name in ORDER:
        algorithm = provider.algorithm(name)
        rows = {p.name(): row(p) for p in algorithm.parameterDefinitions()}
        for output in algorithm.outputDefinitions():
            rows.setdefault(
                output.name(), f"| `{output.name()}` | result | {output.description()} |"
            )
        lines += [
            f"## `{algorithm.id()}`: {algorithm.displayName()}\n",
            algorithm.shortDescription() + "\n",
        ]
        owners = {
            key: first_in.setdefault(text.replace(" ⚙", ""), name) for key, text in rows.items()
        }
        for earlier in ORDER[: ORDER.index(name)]:
            if same := [f"`{key}`" for key, owner in owners.items() if owner == earlier]:
                lines.append(f"As under `camf:{earlier}`: {', '.join(same)}.\n")
        lines += ["| Parameter | Value | Meaning |", "|---|---|---|"]
        lines += [*(text for key, text in rows.items() if owners[key] == name), ""]
    return "\n".join(lines)


if __name__ == "__main__":
    from camf.processing_provider._provider import Provider

    application = QgsApplication([], False)
    application.initQgis()
    provider = Provider()
    application.processingRegistry().addProvider(provider)
    PAGE.write_text(page(provider), encoding="utf-8")
    application.processingRegistry().removeProvider(provider)
