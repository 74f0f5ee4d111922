"""The units that headers, fields and bands state."""

import pytest
from camf.algorithms._runtime.messages import InputError
from camf.processing_provider._reading import units

ACRES = 2.4710538  # in a hectare


@pytest.mark.parametrize(
    "stated, factor",
    [
        *((text, 1) for text in ("cost", "price_2000", "cost (2020 USD/ha)", "Cost [kr/ha/yr]")),
        *((text, 1) for text in ("MXN ha-1", "RM/ha", "KES per hectare", "cost_ha", "metre")),
        ("cost (USD/ha for 1000 trees, 100 years)", 1),
        *((text, ACRES) for text in ("cost ($/ac)", "USD acre⁻¹", "costPerAcre", "usd_acre")),
        *((text, 1e4) for text in ("(EUR/m2)", "€/m²", "EUR m-2", "per sq. m", "price_sqm")),
        *((text, 1e4) for text in ("USD per square metre", "R$ por metro quadrado", "$/m^2")),
        *((text, 1e3) for text in ("[k€/ha]", "kUSD/ha", "1000 EUR/ha", "€/ha x1000", "$'000/ha")),
        *((text, 1e3) for text in ("(thousands)", "USD/ha, in thousands", "10³ $/ha", "TEUR/ha")),
        *((text, 1e3) for text in ("miles de pesos/ha", "1,000 USD per ha", "cost ($k/ha)")),
        *((text, 1e6) for text in ("M€/ha", "million VND/ha", "Mio. EUR je Hektar")),
        ("thousand USD/acre", 1000 * ACRES),
        ("USD/km²", 0.01),
        ("EUR/100 m2", 100),
        ("EUR per 1,000 m²", 10),
        ("ct/m2", 100),
        ("lakh Rs/ha", 1e5),
        ("元/亩", 15),
        ("万元/公顷", 1e4),
        ("THB/rai", 6.25),
        ("$/sq ft", 107_639.1),
    ],
)
def test_a_price_is_converted(stated, factor):
    assert units.money_unit("COST", stated).factor == pytest.approx(factor)


@pytest.mark.parametrize(
    "stated", ["USD/tree", "cost per parcel", "EUR/m", "Q/manzana", "$/pixel", "$/ha or $/acre"]
)
def test_a_price_for_no_known_area_is_refused(stated):
    with pytest.raises(InputError, match="COST.*not an amount per hectare"):
        units.money_unit("COST", stated)


@pytest.mark.parametrize(
    "convert, stated, factor",
    [
        *((units.rate_factor, text, 1) for text in ("t/ha/yr", "Mg ha-1 a-1", "t/ha/año", "m")),
        (units.rate_factor, "kg/m²/yr", 10),
        (units.rate_factor, "t/km2/year", 0.01),
        (units.rate_factor, "tons/acre/year", 2.2417),
        *((units.rain_factor, text, 1) for text in ("mm", "kg m-2 year-1", "m", "mm in a year")),
        (units.rain_factor, "mm/year (sum of months)", 1),
        (units.rain_factor, "inches", 25.4),
        (units.rain_factor, "in/yr", 25.4),
        (units.rain_factor, "m/yr", 1000),
        (units.erosivity_factor, "MJ mm ha-1 h-1 yr-1", 1),
        (units.erosivity_factor, "MJ·mm/(ha·h·yr)", 1),
        (units.erosivity_factor, "hundreds ft·tonf·in/(acre·h·yr)", 17.02),
        (units.erosivity_factor, "N/h", 10),
    ],
)
def test_a_rate_is_converted(convert, stated, factor):
    assert convert("X", stated) == pytest.approx(factor, rel=1e-4)


@pytest.mark.parametrize(
    "convert, stated",
    [
        *((units.rain_factor, text) for text in ("mm/month", "mm d-1", "kg m-2 s-1", "mm/mes")),
        *((units.rain_factor, text) for text in ("mm per day", "monthly total, mm", "mm/hr")),
        (units.erosivity_factor, "MJ mm ha-1 h-1 month-1"),
        *((units.rate_factor, text) for text in ("t/ha/month", "t/pixel", "t/yr")),
    ],
)
def test_a_rate_for_another_time_or_for_a_cell_is_refused(convert, stated):
    with pytest.raises(InputError, match="whole year|per hectare"):
        convert("X", stated)


@pytest.mark.parametrize(
    "title, is_month",
    [
        *((text, True) for text in ("wc2.1_30s_prec_07", "chirps-v2.0.2020.01", "Rain January")),
        *((text, False) for text in ("wc2.1_30s_bio_12", "rain_10m", "rain_1991-2020", "rain")),
        ("sum of monthly rain", False),
    ],
)
def test_a_months_name(title, is_month):
    assert units.names_a_month(title) == is_month
