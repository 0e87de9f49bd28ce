"""The ordinary head and foot of a form are quiet, and a note that may change a figure is not."""

import pytest

from innage.importers.core.accounting import CellAccount
from innage.importers.core.table_files import Sheet


def warnings_of(line, *expected):
    rows = [line.split("|")]
    account = CellAccount(Sheet("", rows.__iter__, 1))
    account.expect(*expected)
    return account.report().warnings


@pytest.mark.parametrize(
    "line",
    [
        "EXAMPLE MARINE INSPECTION AND TESTING SERVICES LTD",
        "14 Harbour Road, 3011 Example Town|Tel. +31 10 555 0100|office@example.test",
        "M/T EXAMPLE STAR 2",
        "VESSEL ULLAGE REPORT - AFTER LOADING",
        "Vessel:|Example Star 2||IMO|9000001||Job no.:|EX-26-0412",
        "Port:|Example Bay|Berth:|No. 4|Time:|14:20 - 15:05",
        "Date|12 March 2026|Voyage|07/26|Our ref.:|44817",
        "Cargo|Fuel oil 380 cSt|Last cargo|Jet A-1",
        "Weather:|Dry, wind force 3|Sea water temperature|18 °C",
        "Schiff:|TMS Beispiel 7|Datum:|03.04.2026|Auftrag:|26-1187|UN-Nr.:|1202",
        "Informe de vacíos|Hoja 1 de 2",
        "Form Q-12, revision 4|Page 1 of 1",
        "Measured in accordance with API MPMS Chapter 17.2 and ASTM D1250.",
        "Gauged with UTI no. 22871, calibration valid until 30 September 2026.",
        "This report is issued subject to our general conditions of business.",
        "Inspector: ________|Chief Officer: ________",
        "Remarks:|None",
        "5 Pier Road, Port Example",
        "Musterweg 27, 00000 Musterstadt",
        "Peritajes Marítimos Ejemplo S.A.|Page 1 sur 2",
        "Call sign|9XEX4|Ruban n°|7714|IG pressure|450 mmWG",
        "Alongside|08-Jul-25 01:15|No. of tanks|6|Samples drawn|6 x 1 L",
        "Viento|NE fuerza 3|Gauging system:|Closed",
        "Commenced loading:|12/03/2026 1400|Hose connected:|0800",
        "Air temp:|18 C|GRT:|29000",
        "Water was sought with paste in every tank.",
    ],
)
def test_an_ordinary_line_of_a_form_is_quiet(line):
    assert warnings_of(line) == []


@pytest.mark.parametrize(
    "line",
    [
        "Add 15 cm",
        "Zuschlag|15",
        "15",
        "Port|12 m3",
        "Cargo|120",
        "Port extra 15",
        "Sea line|12 m3",
        "Volumes in barrels",
        "Ullage report (bbl)",
        "Unit:|litres",
        "Temperatures in °F",
        "* sounding",
        "corrections apply",
        "Line 12, Slop 8",
        "Extra 15, see below",
        "Weather: fine. Tape correction -2 cm",
        "Due to swell ullages are 5 cm too high",
        "Sea valve leaking: 12 MT lost from 1P",
        "Densities are in air as per sample analysis",
        "Slop tank is not part of this cargo and was sealed",
        "Ullage report - observed densities",
        "Ullage report (trim corrected)",
        "Volumes at 15 C",
        "Tape no. 4471:|-2.5",
        "Corrections to be deducted",
        "Tank 3 is not ours",
        "The last two tanks belong to another receiver",
        "This table was replaced",
        "Vessel: Example Star|Line content|8.5",
        "Total unpumpable 12 m3",
        "Trim correction|-3 cm",
    ],
)
def test_a_note_that_may_change_a_figure_is_reported(line):
    assert len(warnings_of(line, "total", "trim", "m3", "cm")) == 1


@pytest.mark.parametrize("line", ["Draft fwd:|7.20 m|Draft aft:|7.90 m", "Total weight in air|10,400.5|MT"])
def test_a_value_is_quiet_only_if_the_import_expects_it(line):
    assert warnings_of(line, "draft", "total") == []
    assert warnings_of(line) != []
