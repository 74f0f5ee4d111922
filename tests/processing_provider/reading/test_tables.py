"""Tables give the same numbers however they were saved, or say what is wrong with them."""

import numpy as np
import pytest
from camf.algorithms._runtime.messages import InputError
from camf.algorithms._runtime.progress import Progress
from camf.processing_provider._reading import TEXTURE, cover_table, look_up, soil_table
from camf.processing_provider._reading.tables.key_column import OnMap
from camf.processing_provider._reading.text import decoded
from camf.processing_provider._reading.units import money_unit
from geodata import open_inputs, write_vector
from osgeo import ogr
from qgis.core import QgsVectorLayer

pytestmark = pytest.mark.usefixtures("qgis_app")
C = {-4: 0.01, 81: 0.02, 82: 0.375}
CLEAN = "code,name,c\n-4,Prairie,0.01\n81,Pâture,0.02\n82,Crops,0.375\n"
SEMICOLONS = CLEAN.replace(",", ";").replace(".", ",")
SOIL = "code,silt,very fine sand,clay,organic matter,structure,permeability\n"


def read(table, reader=cover_table, **chosen):
    with open_inputs(COVER_TABLE=table, SOIL_TABLE=table) as inputs:
        return reader(inputs, lambda name: chosen.get(name, ""), Progress())


def c_values(table, **chosen):
    found = read(table, **chosen)
    return dict(zip(found.codes.tolist(), found.values["C_COLUMN"].tolist()))


@pytest.fixture
def saved(tmp_path):
    def save(text, encoding="utf-8", name="cover.csv"):
        (tmp_path / name).write_bytes(text.encode(encoding))
        return str(tmp_path / name)

    return save


@pytest.mark.parametrize(
    "text",
    [
        CLEAN,
        SEMICOLONS,
        SEMICOLONS.replace(";", "\t"),
        CLEAN.replace(",", "   "),
        CLEAN.replace(",", " , "),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.upper(),
        CLEAN + "82,Crops again,0.3750\n",
        "sep=;\n" + SEMICOLONS,
        "C value by class, 2024\n\n" + CLEAN.replace("\n", "\n,,\n") + "Source: a handbook\n",
        'LUCODE,"C-Factor (-)"\n\u22124.0,"0,01"\n81.0,2%\n82.0,3.75E-01\n',
        "id,value,usle_c\n1,-4,.01\n2,81,.02\n3,82,.375\n",
    ],
)
@pytest.mark.parametrize("name", ["cover.csv", "cover.TXT"])
def test_forms_of_text(saved, text, name):
    assert c_values(saved(text, name=name)) == C


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "utf-32"])
def test_encodings(saved, encoding):
    assert c_values(saved(CLEAN.replace(",c\n", ",Côté\n"), encoding), C_COLUMN="côté") == C


@pytest.mark.parametrize("extension", [".xlsx", ".ods", ".dbf", ".gpkg"])
@pytest.mark.parametrize("load", [str, QgsVectorLayer])
def test_other_formats_as_files_and_as_layers(tmp_path, extension, load):
    path = write_vector(tmp_path / f"c{extension}", None, CODE=list(C), C_FACTOR=list(C.values()))
    assert c_values(load(path)) == C


@pytest.mark.parametrize("extension", [".xlsx", ".ods"])
def test_a_workbook_with_a_title_and_several_sheets(tmp_path, extension):
    columns = {
        "Cover": [None, "code", "-4", "81", "82"],
        "2024": [None, "C", ".01", "0,02", ".375"],
    }
    path = write_vector(tmp_path / f"first{extension}", None, **columns)
    assert c_values(path) == C
    book = ogr.Open(path, 1)
    book.CopyLayer(book.GetLayer(0), "second")
    del book
    with pytest.raises(InputError, match="Several sheets.*first, second"):
        c_values(path)
    assert c_values(f"{path}|layername=second") == C


def test_a_loaded_text_file_that_qgis_misreads(saved):
    assert c_values(QgsVectorLayer(saved("Cover factors\n\n" + SEMICOLONS, "cp1252"))) == C


def test_a_layers_filter_and_unsaved_edits_count(saved):
    layer = QgsVectorLayer(saved(CLEAN))
    layer.setSubsetString("name <> 'Crops'")
    assert c_values(layer) == {-4: 0.01, 81: 0.02}
    layer.setSubsetString("")
    layer.startEditing()
    layer.changeAttributeValue(next(layer.getFeatures()).id(), 2, "0.5")
    assert c_values(layer) == {**C, -4: 0.5}
    layer.rollBack()


def test_columns_named_outright(saved):
    path = saved("klasse,c (old),c (new)\n1,0.1,0.2\n")
    assert c_values(path, COVER_CODE_COLUMN="Klasse", C_COLUMN="c (new)") == {1: 0.2}
    with pytest.raises(InputError, match="C_COLUMN.*Several columns"):
        c_values(path, COVER_CODE_COLUMN="klasse")
    with pytest.raises(InputError, match="P_COLUMN.*no column “terraces”"):
        c_values(saved(CLEAN), P_COLUMN="terraces")


@pytest.mark.parametrize(
    "text, cause",
    [
        ("", "empty"),
        ("code,c\n", "no class codes"),
        ("81,0.02\n82,0.2\n", "No column was found"),
        ("code,cover\n81,0.02\n", "No column was found for: C factor.*code, cover"),
        ("code,c\n0.02,81\n", "Row 2.*swapped"),
        ("code,c\n0,11\n1,82\n", "Row 2.*swapped"),
        ("code,name,c\nCrops,82,0.2\n", "swapped"),
        ("code,c\n81,0.02\n82,0.2\n81,0.03\n", r"conflicting values: 81 \(rows 2, 4\)"),
        ("code,c\n81,0,02\n", "Row 2 has more cells"),
        ("code,c\n81,low\n", "Row 2 has “low”"),
        ("code,c\n81,-0.1\n", "from 0 to 1.5"),
    ],
)
def test_what_is_refused(saved, text, cause):
    with pytest.raises(InputError, match=f"COVER_TABLE.*{cause}"):
        read(saved(text))


def test_a_workbook_that_is_none(saved):
    with pytest.raises(InputError, match="COVER_TABLE.*could not be read"):
        read(saved("\0\1\2", name="cover.xlsx"))


def test_every_missing_class_is_listed_at_once(saved):
    table = read(saved("code,c\n1,0.5\n2,\n9,\n"))
    classes = np.array([[1, 2, -3], [np.nan, 70, 70]], np.float32)
    with pytest.raises(InputError, match=r": -3, 2, 70 \(Marsh\)\. "):
        look_up(classes, {70: "Marsh"}, table, table.values["C_COLUMN"], Progress())


def test_texture(saved):
    table = read(saved(SOIL + "7,60%,10,20,2.5,2,3\n"), soil_table)
    assert [table.values[column][0] for column in TEXTURE] == [60, 10, 20, 2.5, 2, 3]


def test_part_of_a_texture_beside_k_is_ignored(saved):
    table = read(saved("code,usle_k,silt,structure\n7,0.04,60,blocky\n"), soil_table)
    assert {name: values.tolist() for name, values in table.values.items()} == {"K_COLUMN": [0.04]}


@pytest.mark.parametrize(
    "text, cause",
    [
        (SOIL + "7,60,30,20,2,2,3", "more than 100%"),
        (SOIL + "7,0.6,0.1,0.2,0.02,2,3", "fractions"),
        (SOIL + "7,60,10,20,2,6,2", "structure code is a number from 1 to 4"),
        (SOIL.replace("clay", "lime") + "7,60,10,20,2,2,3", "found for: percentage of clay"),
    ],
)
def test_textures_that_are_refused(saved, text, cause):
    with pytest.raises(InputError, match=f"SOIL_TABLE.*{cause}"):
        read(saved(text), soil_table)


def c_on_map(path, *codes):
    with open_inputs(COVER_TABLE=path) as inputs:
        table = cover_table(inputs, lambda name: "", Progress(), OnMap(codes))
    return [table.value("C_COLUMN", code) for code in codes]


@pytest.mark.parametrize(
    "text",
    [
        "ID,LULC,Name,C\n1,1,Water,0\n2,2,Trees,0.003\n3,4,Marsh,0.01\n4,5,Crops,0.3\n5,7,Town,0\n",
        "id,class,c\n2,Forest,0.003\n5,Crops,0.3\n",
        "id,class,c\n2,1,0.003\n3,1,0.004\n4,2,0.2\n5,2,0.3\n",  # its classes are groups
        "Klasse;Name;C\n2;Wald;0,003\n5;Acker;0,3\n",
        "C values\nKlasse,C\n2,0.003\n5,0.3\n",
        "code,grid_code,c\n311,2,0.003\n211,5,0.3\n",
        "code,root_depth,c\n2,5,0.003\n5,2,0.3\n",
        "code,c\n2,0.003\n5,0.3\n0,-999\n",
        "code,c,p\n2,0.003,1\n5,0.3,1\n255,no data,?\n",
        "code,c\n2,0.003\n5,0.3\n9,0.1\n9,0.2\n",
        "code,name,c\n2,Trees,0.003\n5,Crops,0.3\n9,Snow, ice,0\n",
    ],
)
def test_the_map_decides_which_column_and_which_rows_count(saved, text):
    assert c_on_map(saved(text), 2, 5) == [0.003, 0.3]


@pytest.mark.parametrize(
    "text, cause",
    [
        ("value,class,c\n2,5,0.003\n5,2,0.3\n", "Several columns.*value, class"),
        ("id,Nutzung,c\n1,2,0.003\n2,5,0.3\n3,7,0\n4,8,0\n5,9,0\n", "Several columns.*id, Nutzung"),
        ("code,c\n2,0.003\n5,-999\n", "Row 3 has “-999”"),
        ("code,c\n0,2\n1,5\n", "swapped"),
        ("Klasse,c\n7,0.003\n8,0.3\n", "No column was found for: class code"),
    ],
)
def test_what_the_map_does_not_settle_is_asked(saved, text, cause):
    with pytest.raises(InputError, match=cause):
        c_on_map(saved(text), 2, 5)


@pytest.mark.parametrize("codes", [(1, 4, 5), (10, 20, 30)])
def test_row_numbers_never_stand_in_for_a_class_that_the_table_lacks(saved, codes):
    rows = "".join(f"{row},{code},0.1\n" for row, code in enumerate(codes, 1))
    assert np.isnan(c_on_map(saved("id,lulc,c\n" + rows), 1, 2)[1])


@pytest.mark.parametrize("encoding", ["cp1252", "utf-8", "utf-8-sig", "utf-16", "utf-16-le"])
def test_accents_are_kept(saved, encoding):
    assert read(saved("code;name;c\n1;Páramo;0,1\n", encoding)).names == {1: "Páramo"}


def test_the_euro_of_a_windows_table_is_money():
    assert money_unit("MEASURES", decoded("M€/km²".encode("cp1252"))).factor == 1e4


def k_on_map(path, *codes):
    with open_inputs(SOIL_TABLE=path) as inputs:
        table = soil_table(inputs, lambda name: "", Progress(), OnMap(codes))
    return [table.value("K_COLUMN", code) for code in codes]


@pytest.mark.parametrize(
    "header", ["ID,MU_GLOBAL,SHARE,K", "OBJECTID,mukey,comppct_r,k", "id,HWSD2_SMU_ID,share (%),k"]
)
def test_the_soils_of_a_map_unit_are_averaged_by_their_shares(saved, header):
    rows = "\n1,1,75,0.02\n2,1,25,0.04\n3,2,60,0.05\n4,2,20,0.01\n5,2,20,\n6,3,70,\n7,3,30,0.1\n"
    found = k_on_map(saved(header + rows + "Total,4,300,0.2\n"), 1, 2, 3, 4)
    assert found == pytest.approx([0.025, 0.04, np.nan, np.nan], nan_ok=True)


@pytest.mark.parametrize(
    "text, cause",
    [
        ("id,mukey,k\n1,1,0.02\n2,1,0.04\n3,2,0.05\n4,2,0.01\n", "duplicate rows"),
        ("id,smu,share,layer,k\n1,1,50,D1,.02\n2,1,50,D2,.04\n3,2,50,D1,.05\n", "duplicate rows"),
        ("id,zone,k\n1,1,0.02\n2,1,0.04\n3,2,0.05\n4,2,0.01\n", "Several columns.*id, zone"),
    ],
)
def test_row_numbers_are_not_taken_for_the_codes_of_repeated_units(saved, text, cause):
    with pytest.raises(InputError, match=cause):
        k_on_map(saved(text), 1, 2)


@pytest.mark.parametrize(
    "text",
    [
        "lucode,usle_c\n-4,10\n81,20\n82,375\n",
        "code,c,p\n-4,10,1000\n81,20,1000\n82,375,500\n",
        "code,c (x1000)\n-4,10\n81,20\n82,375\n",
        "code,c (×10 000)\n-4,100\n81,200\n82,3750\n",
    ],
)
def test_factors_times_a_thousand(saved, text):
    assert c_values(saved(text)) == pytest.approx(C)


def test_whole_factors_that_could_be_percent_are_refused(saved):
    with pytest.raises(InputError, match="percent or times 1,000"):
        c_values(saved("lucode,usle_c\n1,3\n2,35\n"))


@pytest.mark.parametrize("unit", ["M€/ha", "€ m²", "millón/ha"])
def test_a_unit_of_money_with_a_lost_sign_is_refused(unit):
    with pytest.raises(InputError, match="Save the file as UTF-8"):
        money_unit("MEASURES", unit.encode("cp1252").decode("utf-8", "replace"))
    assert money_unit("MEASURES", "\ufffd/ha").factor == 1


def test_separate_accents_are_joined(saved):
    assert read(saved("code,name,c\n1,Fore\u0302t,0\n")).names == {1: "Forêt"}
