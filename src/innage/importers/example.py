"""The example job of the Cargo tab: a loading of two grades into a made-up ship, with made-up figures.

packaging/example_ship.py makes the ship's capacity tables.
"""

from contextlib import suppress
from dataclasses import replace

from innage.cargo.attendance import structure
from innage.cargo.document import DeclaredDocument, JobDocument, Rows, SiteDocument, Stage, SurveyDocument
from innage.cargo.kinds import DeclaredKind, Operation, SiteKind
from innage.engine.capacity import Ship
from innage.engine.errors import InnageError
from innage.importers.capacity import importer
from innage.importers.capacity.reading import CapacityReading
from innage.importers.core.questions import Answers
from innage.storage import ship_library
from innage.storage.paths import shipped
from innage.worksheet import voyages

SHIP = "Example Star (made up)"
_TERMINAL = "Example Terminal (made up)"
_SETTINGS = {"base": "15C", "volume_unit": "m3", "temperature_unit": "C", "density_unit": "kg/m3"}
_PARCELS = {
    "Gasoline": {"commodity": "products", "density": "742.6"},
    "Gasoil": {"commodity": "products", "density": "838.4"},
}
_DETAILS = {"vessel": SHIP, "client": "Example Trading (made up)", "place": "Berth 4", "inspected": "21 December 2026"}


def _rows(names: str, *lines: str) -> Rows:
    """Return rows from their column names and a line for each, with commas between the cells."""
    cells = (zip(names.split(","), line.split(","), strict=True) for line in lines)
    return tuple({name: text for name, text in row if text} for row in cells)


_SHIP_BEFORE = SurveyDocument(
    time="20 Dec 2026 08:40",
    drafts={"draft_forward": "3.60 m", "draft_aft": "4.10 m", "list": "0"},
    rows=_rows(
        "tank,parcel,ullage,water_gauge,temperature",
        "1P,Gasoline,empty,,",
        "1S,Gasoline,empty,,",
        "2P,Gasoil,1252.0,3.0,16.0",
        "2S,Gasoil,empty,,",
        "3P,Gasoil,empty,,",
        "3S,Gasoil,empty,,",
        "4P,Gasoline,empty,,",
        "4S,Gasoline,empty,,",
    ),
)
_SHIP_AFTER = SurveyDocument(
    time="21 Dec 2026 03:10",
    drafts={"draft_forward": "7.10 m", "draft_aft": "7.85 m", "list": "0.5 port"},
    rows=_rows(
        "tank,parcel,ullage,water_gauge,temperature",
        "1P,Gasoline,112.5,nil,18.5",
        "1S,Gasoline,114.0,nil,18.7",
        "2P,Gasoil,98.3,3.0,24.2",
        "2S,Gasoil,101.6,nil,24.0",
        "3P,Gasoil,96.8,nil,24.4",
        "3S,Gasoil,99.1,4.5,24.3",
        "4P,Gasoline,325.4,nil,18.2",
        "4S,Gasoline,331.7,nil,18.1",
    ),
)
_SHORE_OPENING = SurveyDocument(
    time="20 Dec 2026 07:30",
    rows=_rows(
        "tank,parcel,tov,free_water,temperature,ambient",
        "TK 101,Gasoline,9412.655,21.300,17.9,11.0",
        "TK 204,Gasoil,8874.210,14.850,24.8,",
    ),
)
_SHORE_CLOSING = SurveyDocument(
    time="21 Dec 2026 04:20",
    rows=_rows(
        "tank,parcel,tov,free_water,temperature,ambient",
        "TK 101,Gasoline,5171.480,21.300,17.7,8.0",
        "TK 204,Gasoil,2290.135,14.850,24.5,",
    ),
)
_SHORE_TANKS = {"TK 101": {"shell_reference": "15", "roof_weight": "62.5 MT"}}
# Each bill of lading has the shore's figures.
_BILLS_OF_LADING = {
    "Gasoline": {"gsv": "4225.197 m3", "weight_vacuo": "3137.631 MT", "weight_air": "3133.033 MT"},
    "Gasoil": {"gsv": "6528.793 m3", "weight_vacuo": "5473.739 MT", "weight_air": "5466.730 MT"},
}
_VOYAGES = _rows(
    "voyage,ship,obq,shore,excluded,date,port,cargo",
    "21,10764,4,10745,,14 Jun 2026,Port Alder,Gasoil",
    "22,10392,2,10379,,5 Jul 2026,Birch Bay,Gasoline",
    "23,10918,6,10822,,27 Jul 2026,Cedar Roads,Gasoil",
    "24,10547,3,10533,,16 Aug 2026,Port Alder,Jet fuel",
    "25,5984,2,,,4 Sep 2026,Elm Anchorage,Gasoil",
    "26,10771,5,10751,,25 Sep 2026,Birch Bay,Gasoline",
    "27,10079,3,10066,,17 Oct 2026,Port Alder,Gasoil",
    "28,10701,4,10660,before new tables,6 Nov 2026,Cedar Roads,Naphtha",
    "29,10636,5,10617,,29 Nov 2026,Birch Bay,Gasoil",
)
_TIME_LOG = _rows(
    "event,start,end,parcel,comment,reported",
    "End of sea passage,20 Dec 2026 04:30,,,,yes",
    "Notice of readiness tendered,20 Dec 2026 04:30,,,,yes",
    "All fast,20 Dec 2026 07:20,,,,yes",
    "Inspector on board,20 Dec 2026 08:05,,,,",
    "Key meeting,20 Dec 2026 08:10,20 Dec 2026 08:30,,,",
    "Tanks inspected,20 Dec 2026 08:40,20 Dec 2026 09:25,,,",
    "Hoses connected,20 Dec 2026 09:50,,,,",
    "Cargo commenced,20 Dec 2026 10:20,,Gasoline,,",
    "Stopped,20 Dec 2026 10:35,20 Dec 2026 11:05,Gasoline,First foot samples,",
    "Cargo completed,20 Dec 2026 16:50,,Gasoline,,",
    "Cargo commenced,20 Dec 2026 17:30,,Gasoil,,",
    "Stopped,20 Dec 2026 23:40,21 Dec 2026 00:25,Gasoil,Shore pump tripped,",
    "Cargo completed,21 Dec 2026 02:30,,Gasoil,,",
    "Hoses disconnected,21 Dec 2026 03:00,,,,",
    "Gauging,21 Dec 2026 03:10,21 Dec 2026 03:50,,,",
    "Sampling,21 Dec 2026 03:15,21 Dec 2026 04:05,,,",
    "Calculations completed,21 Dec 2026 05:00,,,,",
    "Documents on board,21 Dec 2026 05:40,,,,",
)
_SAMPLES = _rows(
    "number,time,source,kind,size,seals,holder,parcel",
    "1,20 Dec 2026 07:35,TK 101,Running,1 L,004811,Laboratory,Gasoline",
    "2,20 Dec 2026 07:50,TK 204,Running,1 L,004812,Laboratory,Gasoil",
    "3,20 Dec 2026 10:45,1P and 1S,First foot,1 L,004813,Laboratory,Gasoline",
    "4,21 Dec 2026 03:30,Ship's tanks,Composite,1 L,004814,Master,Gasoline",
    "5,21 Dec 2026 03:55,Ship's tanks,Composite,1 L,004815,Master,Gasoil",
    "6,21 Dec 2026 04:05,Ship's tanks,Composite,1 L,004816,Inspector,Gasoil",
)


def job() -> JobDocument:
    """Return the example job, whose figures have decimal points."""
    on_board = SiteDocument(
        ship=ship(),
        surveys={Stage.BEFORE: _SHIP_BEFORE, Stage.AFTER: _SHIP_AFTER},
        stages=tuple(Stage),
        settings={"gauge_unit": "cm", "water_is": "innage"},
    )
    shore = SiteDocument(
        surveys={Stage.BEFORE: _SHORE_OPENING, Stage.AFTER: _SHORE_CLOSING},
        key=SiteKind.SHORE.value,
        kind=SiteKind.SHORE,
        name=_TERMINAL,
        stages=tuple(Stage),
        tanks=_SHORE_TANKS,
    )
    declared = tuple(
        DeclaredDocument(DeclaredKind.BILL_OF_LADING, parcel, total, figure)
        for parcel, figures in _BILLS_OF_LADING.items()
        for total, figure in figures.items()
    )
    return replace(
        structure.new_job(Operation.LOAD, _SETTINGS),
        parcels=_PARCELS,
        sites=(on_board, shore),
        details=_DETAILS,
        declared=declared,
        vef_history={"ship": SHIP, "operation": "load", "unit": "m3", "voyages": voyages.text_of(_VOYAGES)},
        time_log=_TIME_LOG,
        samples=_SAMPLES,
        utc_offset="+01:00",
    )


def ship() -> Ship:
    """Return the example's capacity tables.

    They are saved in the library, if it can be written, so that a saved copy of the job opens with them.
    """
    reading = CapacityReading.open(shipped("resources/examples/example-star"))
    tables = reading.build(reading.find(Answers()), {"subtract": "no"}, ".", SHIP)
    imported = importer.add_to_ship(SHIP, before=None, tables=tables, measures={}).ship
    with suppress(InnageError):
        return ship_library.save(imported)
    return imported
