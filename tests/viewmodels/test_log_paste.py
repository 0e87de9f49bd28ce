import pytest

from innage import calculators
from innage.engine.errors import InnageError
from innage.viewmodels.log_paste import LogPasteModel

CARGO = {"product": "p-xylene", "density": "0.8646 g/mL", "base": "15C", "temperature": "20 C", "volume": "1 L"}


@pytest.fixture
def paste(session):
    """Paste lines of cells into the log of Aromatic VCF, whose form is in °C and litres. A bar separates cells."""
    session.model("aromatic").load(CARGO)

    def make(*lines):
        text = "".join(line.replace("|", "\t") + "\r\n" for line in lines)
        return LogPasteModel(text, session.log("aromatic"), session.model("aromatic"))

    return make


def readings(model):
    assert model.is_ready, model.notice
    return [(entry.sample, entry.inputs["temperature"], entry.inputs["volume"]) for entry in model.entries()]


def test_rows_with_no_headings_take_the_units_of_the_form(paste):
    model = paste("Car 1|29.1|34870", "Car 2|30.2|35220")
    assert readings(model) == [("Car 1", "29.1 °C", "34870 L"), ("Car 2", "30.2 °C", "35220 L")]


def test_the_form_supplies_the_cargo(paste):
    (entry,) = paste("29.1|34870").entries()
    assert entry.inputs["density"] == "0.8646 g/mL"


def test_headings_decide_the_order_and_the_units(paste):
    model = paste("Volume (gal)|Temp (°F)|Car", "9200|85|UTLX 7")
    assert readings(model) == [("UTLX 7", "85 °F", "9200 gal")]


def test_a_unit_in_a_cell_overrides_the_form(paste):
    assert readings(paste("85 F|9200 gal")) == [("", "85 F", "9200 gal")]


def test_more_columns_of_numbers_than_readings_are_asked_about(paste):
    model = paste("1|29.1|34870")
    assert not model.is_ready
    model.choose_field(1, "temperature")
    model.choose_field(2, "volume")
    assert readings(model) == [("", "29.1 °C", "34870 L")]


def test_a_decimal_comma_in_one_column_decides_for_the_others(paste):
    assert readings(paste("29,1|34,870")) == [("", "29.1 °C", "34.870 L")]


@pytest.mark.parametrize(("answer", "volume"), [("34870", "34,870 L"), ("About 35", "34.870 L")])
def test_an_ambiguous_number_is_asked_about(paste, answer, volume):
    model = paste("29|34,870")
    assert not model.is_ready
    model.choose_answer(model.answer_labels.index(answer))
    assert readings(model) == [("", "29 °C", volume)]


def test_a_bad_row_is_named(paste):
    model = paste("Car 1|29.1|34870", "", "Car 2|hot|35220")
    assert not model.is_ready
    assert model.notice.text.startswith("Row 3 (Car 2): Temperature")


def test_a_bad_row_beyond_the_preview_stops_the_whole_paste(paste):
    model = paste(*["29.1|34870"] * 40, "29.1|-5")
    with pytest.raises(InnageError, match="Row 41"):
        model.entries()


def test_a_blank_reading_is_not_taken_from_the_form(paste):
    assert paste("29.1|34870", "|35220").notice.text.startswith("Row 2: Temperature")


def test_a_row_of_totals_is_left_out(paste):
    model = paste("Car 1|29.1|34870", "Total|29.1|34870")
    assert len(readings(model)) == 1
    assert "Row 2 is a total" in model.notice.text


def test_a_heading_says_that_a_weight_is_in_air(paste):
    (entry,) = paste("Temp (°C)|Weight in air (kg)", "29.1|29690").entries()
    assert entry.inputs["air"] == "yes"


def test_an_empty_clipboard_is_explained(paste):
    with pytest.raises(InnageError, match="has no rows"):
        paste("")


@pytest.mark.parametrize("mark", ["point", "comma"])
@pytest.mark.parametrize("name", calculators.NAMES)
@pytest.mark.parametrize("with_headings", [True, False])
def test_copied_rows_paste_back_with_the_same_figures(session, name, mark, with_headings):
    session.set(decimal_mark=mark)
    session.refresh_context()
    form, log = session.model(name), session.log(name)
    form.load(form.calculator.example)
    log.add(form.inputs(), "Car 1")
    model = LogPasteModel(log.rows_text() if with_headings else log.row_text(form.inputs(), "Car 1"), log, form)
    assert model.is_ready, model.notice
    assert not model.notice.is_problem, model.notice
    log.add_entries(model.entries())
    first, second = log.report().rows
    assert first[1:] == second[1:]


def test_a_copied_column_of_densities_pastes_back(session, paste):
    log = session.log("aromatic")
    log.add(CARGO)
    log.add(CARGO | {"density": "0.8650 g/mL"})
    entries = paste(*log.rows_text().splitlines()).entries()
    assert [entry.inputs["density"] for entry in entries] == ["0.8646 g/mL", "0.8650 g/mL"]


def test_copied_rows_that_the_form_would_change_get_a_warning(session, paste):
    log = session.log("aromatic")
    log.add(CARGO | {"product": "toluene"})
    assert 'the calculated "VCF" differs' in paste(*log.rows_text().splitlines()).notice.text


def test_imperial_gallons_are_offered_and_converted(paste):
    model = paste("Volume (imp gal)|Temp (°C)", "1000|20")
    model.choose_answer(model.answer_labels.index("It is the volume, in imperial gallons"))
    assert readings(model) == [("", "20 °C", "4546.09000 L")]  # An imperial gallon is 4.54609 L.


@pytest.mark.parametrize(
    ("headings", "reading"),
    [
        ("Volume (m3)\tWeight (MT)", "volume"),
        ("Volume (m3)\tWeight in air (MT)", "volume"),
        ("Weight (MT)\tSeal", "weight"),
    ],
)
def test_petroleum_vcf_reads_pasted_weights_only_without_volumes(session, headings, reading):
    form = session.model("vcf")
    form.load({"commodity": "products", "density": "850 kg/m3", "base": "15C"})
    (entry,) = LogPasteModel(f"Temp (C)\t{headings}\n30\t1000\t840\n", session.log("vcf"), form).entries()
    assert entry.inputs.keys() & {"volume", "weight"} == {reading}


def test_columns_with_no_headings_are_proposed_in_an_order_that_is_possible(paste):
    assert readings(paste("Car 1|68205|21.9")) == [("Car 1", "21.9 °C", "68205 L")]


def test_no_order_is_proposed_if_none_is_possible(paste):
    assert "Which columns" in paste("Car 1|68205|68777").notice.text


def test_one_slip_does_not_swap_the_columns(paste):
    assert "Row 3: Temperature" in paste("21|30", "22|31", "230|32").notice.text


@pytest.mark.parametrize("base", ["15C", "60F"])
def test_a_copied_hydrometer_log_can_be_pasted_into_an_empty_one(session, base):
    cargo = {"commodity": "products", "instrument": "glass-15C", "base": base}
    log = session.log("hydrometer")
    log.add(cargo | {"reading": "835.5 kg/m3", "temperature": "24.5 C"}, "1P")
    text = log.rows_text()
    log.new_log()
    session.model("hydrometer").load(cargo)
    model = LogPasteModel(text, log, session.model("hydrometer"))
    assert model.is_ready, model.notice
    assert model.entries()[0].inputs["reading"] == "835.5 kg/m³"
