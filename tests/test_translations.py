"""The Spanish translation is complete, is what Qt loads, and changes nothing that programs read."""

import ast
import re
from contextlib import contextmanager
from pathlib import Path
from string import Formatter

import pytest
import translations
from translations import Entry

TS = translations.FOLDER / "camf_es.ts"
SPANISH = {source: entry.text for source, entry in translations.read(TS).items()}
MARK = "Traducido al español por un modelo de IA, sin revisión humana."
REMEDY = "Run `make translations`, and translate what it lists."


@pytest.fixture(scope="module")
def modules():
    return dict(translations.modules())


@pytest.fixture(scope="module")
def sources(modules):
    """This fails if any `tr` takes something other than a literal."""
    return {text for module in modules.items() for text in translations.literals(*module)}


@contextmanager
def in_spanish(provider):
    """The translator as the plugin loads it in Ecuador."""
    from qgis.PyQt.QtCore import QCoreApplication, QLocale, QTranslator

    translator = QTranslator()
    assert translator.load(QLocale("es_EC"), "camf", "_", str(translations.FOLDER))
    QCoreApplication.installTranslator(translator)
    try:
        provider.refreshAlgorithms()
        yield
    finally:
        QCoreApplication.removeTranslator(translator)
        provider.refreshAlgorithms()


def test_every_text_has_a_finished_translation(sources):
    finished = {source for source, entry in translations.read(TS).items() if entry.finished}
    assert sorted(sources - finished) == [], REMEDY
    assert sorted(SPANISH.keys() - sources) == [], REMEDY


def _fixed_parts(text):
    """Placeholders with their formats, parameter names, file patterns, and space at the ends."""
    fields = [part[1:] for part in Formatter().parse(text) if part[1] is not None]
    names = re.findall(r"\[[A-Z][A-Z_:\d]*\]|\*\.\w+", text)
    return sorted(fields, key=str), sorted(names), re.match(r"\s*", text)[0], text[-1:].isspace()


def test_translations_keep_what_the_code_relies_on():
    assert [s for s, text in SPANISH.items() if _fixed_parts(s) != _fixed_parts(text)] == []


def test_quoted_labels_are_translated_as_the_labels_are():
    labels = {
        source.partition(" (")[0]: text.partition(" (")[0] for source, text in SPANISH.items()
    }
    quoted = [
        (label, text)
        for source, text in SPANISH.items()
        for label in re.findall(r"“([A-Z][^”]*)”", source)
        if label in labels
    ]
    assert len(quoted) >= 10
    assert [(label, text) for label, text in quoted if f"«{labels[label]}»" not in text] == []


@pytest.mark.parametrize(
    ("english", "spanish"),
    [
        ("soil loss", "pérdida (anual )?de suelo"),
        ("yield", "aport"),
        ("reduction", "reducción"),
        ("gain", "gana"),
        ("site", "sitio"),
        ("candidate land", "terreno candidato"),
        ("catchment", "cuenca"),
        ("outlet", "salida"),
        ("DEM", "MDE"),
        ("CRS", "SRC"),
    ],
)
def test_each_quantity_has_one_word(english, spanish):
    word = rf"(?i)(?<![{{\[])(?<!Copernicus )\b{english}s?\b(?!\.tif)"  # outside names
    uses = [s for s in SPANISH if re.search(word, s)]
    assert uses
    assert [SPANISH[s] for s in uses if not re.search(f"(?i){spanish}", SPANISH[s])] == []


def _run_at_import(node):
    """All but the bodies of functions: their defaults and decorators do run."""
    yield node
    is_function = isinstance(node, (ast.FunctionDef, ast.Lambda))
    parts = [node.args, *getattr(node, "decorator_list", ())] if is_function else None
    for child in parts or ast.iter_child_nodes(node):
        yield from _run_at_import(child)


def test_no_text_is_translated_at_import(modules):
    early = [
        f"{path}:{node.lineno}"
        for path, tree in modules.items()
        for node in _run_at_import(tree)
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") in translations.TEXTS
    ]
    assert early == []


@pytest.mark.parametrize("call", ["tr(text)", "tr(f'{n} cells')", "tr_n('cell', many, n)"])
def test_the_tool_refuses_text_that_is_no_literal(call):
    with pytest.raises(ValueError, match=r"a\.py:1: tr(_n)? takes only literal text"):
        list(translations.literals(Path("a.py"), ast.parse(call)))


def test_the_tool_keeps_adds_and_drops(tmp_path):
    file, kept = tmp_path / "camf_es.ts", Entry("\n«a» < b ", True, "A remark")
    translations.write(file, {"\n“a” < b ": kept, "old": Entry("viejo", True)})
    assert translations.merge(file, {"new", "\n“a” < b "}) == ["new"]
    assert translations.read(file) == {"\n“a” < b ": kept, "new": Entry()}


def test_the_compiled_file_gives_those_translations(provider):
    from camf.algorithms._runtime.messages import tr

    assert not all(map(str.isascii, SPANISH))
    with in_spanish(provider):
        assert [s for s, text in SPANISH.items() if text and tr(s) != text] == [], REMEDY


def test_users_are_told_that_a_model_translated_it(provider, modules):
    with in_spanish(provider):
        algorithms = provider.algorithms()
        assert algorithms
        assert [one.name() for one in algorithms if MARK not in one.shortHelpString()] == []
        assert [one.name() for one in algorithms if len(one.tags()) < 3] == []
    first_page = Path("camf_plugin", "_panel", "pages", "catchment.py")
    assert any(MARK in SPANISH[s] for s in translations.literals(first_page, modules[first_page]))


def _what_programs_read(results, table):
    from osgeo import gdal

    raster = gdal.Open(results["OUTPUT"])
    metadata = raster.GetMetadata()
    metadata = {key: metadata[key] for key in metadata if not key.startswith(("TITLE", "CLASS_"))}
    assert {"CAMF_KIND", "UNITS"} <= metadata.keys() and results.rows(table)
    numbers = {key: value for key, value in results.items() if not key.startswith("OUTPUT")}
    return metadata, raster.ReadAsArray().tolist(), results.rows(table), numbers


@pytest.mark.parametrize(
    ("name", "table", "title"),
    [
        ("plan", "OUTPUT_SITES", "Plan de plantación"),
        ("compare", "OUTPUT_TABLE", "Comparación de los modelos de sedimentos"),
    ],
)
def test_a_run_in_spanish_changes_only_the_words(provider, tmp_path, name, table, title):
    from planned import run, valley

    parameters = {**valley(tmp_path), "GOAL": 0, "AMOUNT": 4}
    english = run(name, parameters, "OUTPUT_REPORT", table)
    with in_spanish(provider):
        spanish = run(name, parameters, "OUTPUT_REPORT", table)
    assert _what_programs_read(spanish, table) == _what_programs_read(english, table)
    assert title in spanish.report and MARK in spanish.report and MARK not in english.report
    assert '<html lang="es"' in Path(spanish["OUTPUT_REPORT"]).read_text(encoding="utf-8")
    words = " ".join([spanish.report, *spanish.log.notes, *spanish.log.warnings])
    assert re.findall(r".{0,30}(?: (?:the|and|of|with) |/yr).{0,30}", words) == []
