"""Write the workbooks of the corpus whose formatting changes a figure. Run this by hand after a change."""

from pathlib import Path

import odf.opendocument
import odf.table
import odf.text
import xlsxwriter

FOLDER = Path(__file__).parent
STRUCK = {"font_strikeout": True}
TANK_HEADINGS = ["Tank", "TOV (m3)", "Temp (C)", "Density at 15 C (kg/m3)"]


def write_xlsx(name, rows, formats):
    """Write one sheet. `formats` has the properties of each format, by a cell's name or by a row's number."""
    with xlsxwriter.Workbook(FOLDER / f"{name}.xlsx") as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows, 1):
            for letter, value in zip("ABCDEF", row, strict=False):
                properties = formats.get(f"{letter}{number}") or formats.get(number)
                sheet.write(f"{letter}{number}", value, book.add_format(properties))


def write_merged_density():
    document = odf.opendocument.OpenDocumentSpreadsheet()
    table = odf.table.Table(name="Tanks")
    for number, values in enumerate([TANK_HEADINGS, ["3P", 600, 15, 830], ["3S", 700, 15, 745]], 1):
        table.addElement(row := odf.table.TableRow())
        for position, value in enumerate(values):
            attributes = {"valuetype": "string"} if isinstance(value, str) else {"valuetype": "float", "value": value}
            if (number, position) == (2, 3):
                attributes["numberrowsspanned"] = 2
            cell_type = odf.table.CoveredTableCell if (number, position) == (3, 3) else odf.table.TableCell
            row.addElement(cell := cell_type(**attributes))
            cell.addElement(odf.text.P(text=str(value)))
    document.spreadsheet.addElement(table)
    document.save(FOLDER / "ullage/format-merged-density.ods")


def write_two_surveys():
    with xlsxwriter.Workbook(FOLDER / "ullage/format-two-surveys.xlsx") as book:
        for name, volume in (("Opening", 100), ("Closing", 600)):
            sheet = book.add_worksheet(name)
            sheet.merge_range("A1:D1", "Ullage report", book.add_format())
            sheet.write_row("A3", TANK_HEADINGS)
            sheet.write_row("A4", ["3P", volume, 15, 830])
        sheet.write_row("A5", ["3S", 700, 15, 830], book.add_format(STRUCK))


def main():
    write_two_surveys()
    write_merged_density()
    tanks = [TANK_HEADINGS, ["3P", 600, 15, 830], ["3S", 700, 15, 830], ["4P", 450.5, 15, 830]]
    write_xlsx("ullage/format-struck-tank", tanks, {3: STRUCK})
    tanks = [TANK_HEADINGS, ["3P", 612.125, 15, 830], ["3S", 700, 59, 830]]
    write_xlsx("ullage/format-unit", tanks, {"B2": {"num_format": '0.000" m³"'}, "C3": {"num_format": '0.0" °F"'}})

    table = [["Innage (cm)", "Volume (m3)"], [0, 0], [10, 12.5], [20, 26], [20, 25], [30, 37.5], [40, 50]]
    write_xlsx("capacity/format-struck-row", table, {4: STRUCK})
    table = [["Innage (cm)", "Volume (m3)"], *([gauge, gauge * 1.2125] for gauge in range(0, 60, 10))]
    units = {"A": '0" cm"', "B": '0.000" m³"'}
    formats = {f"{letter}{row}": {"num_format": code} for letter, code in units.items() for row in range(2, 8)}
    write_xlsx("capacity/format-unit", table, formats)

    ships = [10010, 10020, 10035, 10012, 10018, 10015]
    voyages = [["Voyage", "Ship (m3)", "Shore (m3)"], *([f"V{n}", ship, 10000] for n, ship in enumerate(ships, 1))]
    write_xlsx("voyages/format-struck-voyage", voyages, {4: STRUCK})

    samples = [["Sample", "Temperature (C)"], ["A", 20], ["B", 30], ["C", 50]]
    write_xlsx("batch/format-unit-and-struck-row", samples, {3: STRUCK, "B4": {"num_format": '0" °F"'}})


if __name__ == "__main__":
    main()
