import pytest
from support import ROOT

from innage import calculators
from innage.viewmodels.calculator_tab import CalculatorTabModel
from innage.viewmodels.notice import Notice, Severity
from innage.viewmodels.session import ORDER_OF_WORK
from innage.viewmodels.tabs import TABS, tab_index
from innage.viewmodels.use_in import offers

READING = {"reading": "831 kg/m3", "temperature": "25.5 C", "instrument": "glass-15C", "base": "15C"}


@pytest.fixture
def open_tab(session):
    return lambda name: CalculatorTabModel(session, TABS[tab_index(name)])


def test_every_calculator_has_one_panel():
    assert sorted(panel.calculator for tab in TABS for panel in tab.panels) == sorted(calculators.NAMES)


def test_every_calculator_can_go_on_a_certificate():
    assert set(calculators.NAMES) <= set(ORDER_OF_WORK)


def test_every_tab_has_a_page_of_help():
    assert [tab.help for tab in TABS if not (ROOT / "docs" / tab.help).is_file()] == []


def test_an_empty_tab_says_what_is_needed(open_tab):
    assert open_tab("convert").notice == Notice("Still needed: Density.", Severity.INFO)


def test_an_empty_tab_is_not_ready(open_tab):
    assert not open_tab("convert").is_ready


def test_a_density_alone_can_be_certified(open_tab):
    tab = open_tab("convert")
    tab.forms[0].type("density", "35")
    assert tab.certifiable == ["convert"]


def test_a_wrong_input_is_an_error(open_tab):
    tab = open_tab("convert")
    tab.forms[0].type("density", "3x5")
    assert tab.notice.severity is Severity.ERROR


def test_a_warning_leaves_the_tab_ready(open_tab):
    tab = open_tab("convert")
    tab.forms[0].load({"density": "58.61 API", "quantity": "361,901 bbl"})
    assert (tab.notice.severity, tab.is_ready) == (Severity.WARNING, True)


def test_a_volume_beside_a_weight_is_refused(open_tab):
    tab = open_tab("aromatic")
    tab.load_example()
    tab.forms[0].load({"volume": "5", "weight": "8000 kg"}, keep_others=True)
    assert "must be left out when a volume is given" in tab.notice.text


def test_an_unused_calculator_does_not_hold_up_the_other_on_its_tab(open_tab):
    tab = open_tab("units")
    tab.forms[1].load({"value": "1 LT", "to": "lb"})
    assert (tab.certifiable, tab.notice) == (["units"], Notice())


def test_clear_can_be_undone(open_tab):
    tab = open_tab("convert")
    tab.load_example()
    tab.clear()
    tab.undo()
    assert "\t42107.7820\t" in tab.clipboard_text()  # API MPMS 11.5.1, 4.12


def test_a_preset_keeps_the_other_inputs(open_tab):
    tab = open_tab("aromatic")
    tab.forms[0].type("temperature", "20")
    tab.apply_preset(tab.spec.presets[0])
    assert (tab.forms[0].texts["density"], tab.forms[0].texts["temperature"]) == ("pure", "20")


@pytest.mark.parametrize(("commodity", "is_shown"), [("crude", False), ("chemical", True)])
def test_own_chemicals_are_offered_only_for_a_chemical(open_tab, commodity, is_shown):
    tab = open_tab("vcf")
    tab.forms[0].type("commodity", commodity)
    assert tab.shows_products_button is is_shown


def test_use_in_shows_the_calculator_that_takes_the_result(open_tab, session):
    requested = []
    session.page_requested.connect(requested.append)
    tab = open_tab("hydrometer")
    tab.load_example()
    tab.use(tab.offers()[0])
    assert requested == ["convert"]


def test_a_reading_carries_its_edition(session):
    model = session.model("hydrometer")
    model.load(READING | {"commodity": "products", "edition": "1980"})
    assert offers(model.calculation)["vcf"].items() >= {"density": "838.3 kg/m3", "edition": "1980", "vcf": ""}.items()


def test_a_reading_carries_its_dcf(session):
    model = session.model("hydrometer")
    model.load(READING | {"commodity": "chemical", "dcf": "0.0009 kg/L/C"})
    assert offers(model.calculation)["vcf"]["dcf"] == "0.0009 kg/L/°C"
