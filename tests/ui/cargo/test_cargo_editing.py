"""The grid never changes a figure that nobody typed."""

import random

import pytest
from grid import column, go, select, show_survey
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication
from support import TANKS

from innage.cargo.document import Stage
from innage.viewmodels.cargo.grid_rows import KEYS

CTRL, Key = Qt.KeyboardModifier.ControlModifier, Qt.Key
EDITED = Qt.ItemDataRole.EditRole
NAMES = ["tank", "tov", "free_water", "temperature", "density", "sediment"]
TOVS = [str(tank[1]) for tank in TANKS]


@pytest.mark.parametrize("last", [0, 3])
def test_pasted_blanks_keep_their_places_and_clear_their_cells(tab, paste, last):
    paste(TANKS)
    select(tab, 0, last, "free_water")
    paste([[""], [""], [8.876], [""]])
    assert column(tab, "free_water") == ["", "", "8.876", ""]


def test_a_block_pasted_into_an_open_editor_is_still_a_block(tab, paste, press):
    paste(TANKS)
    go(tab, 0, "free_water")
    press(Key.Key_F2)
    paste([[""], [2]])
    press(Key.Key_Return)
    assert column(tab, "free_water") == ["", "2", "1.84", "6.125"]


def test_a_clipboard_without_text_clears_nothing(tab, paste, press):
    paste(TANKS)
    select(tab, 0, 3, "tov")
    QApplication.clipboard().clear()
    press("v", modifier=CTRL)
    assert column(tab, "tov") == TOVS


def test_removing_the_row_being_typed_in(tab, paste, press):
    paste(TANKS)
    go(tab, 1, "tov")
    press("55")
    press("-", modifier=CTRL)
    press(Key.Key_Return)
    assert column(tab, "tov") == [TOVS[0], *TOVS[2:]]


def test_adding_a_row_while_typing(tab, paste, press):
    paste(TANKS)
    go(tab, 1, "tov")
    press("55")
    press("+", modifier=CTRL)
    press(Key.Key_Return)
    assert column(tab, "tov") == [TOVS[0], "", "55", *TOVS[2:]]


@pytest.mark.parametrize("last_key", [Key.Key_Return, Key.Key_Escape])
def test_opening_a_job_while_typing(tab, paste, press, last_key):
    paste(TANKS)
    job = tab.cargo.document
    go(tab, 1, "tov")
    press("55")
    tab.cargo.replace(job)
    press(last_key)
    assert column(tab, "tov") == TOVS


def test_turning_to_the_opening_sheet_while_typing(tab, paste, press):
    paste(TANKS)
    go(tab, 1, "tov")
    press("55")
    show_survey(tab, Stage.BEFORE)
    press(Key.Key_Return)
    assert not tab.survey.typed.has_readings
    assert tab.cargo.document.rows(Stage.AFTER)[1]["tov"] == "55"


class Plain:
    """A list of rows, and the lists that it has been."""

    def __init__(self):
        self.rows, self.past, self.future = [], [], []

    def change(self, rows):
        rows = trimmed(rows)
        if rows != self.rows:
            self.past, self.future, self.rows = [*self.past, self.rows], [], rows

    def padded(self):
        return [list(row) for row in self.rows] + [[""] * len(NAMES) for _ in range(20)]

    def write(self, top, left, block):
        rows = self.padded()
        for down, line in enumerate(block):
            rows[top + down][left : left + len(line)] = line
        self.change(rows)

    def travel(self, source, target):
        if source:
            target.append(self.rows)
            self.rows = source.pop()


def trimmed(rows):
    while rows and not any(rows[-1]):
        rows = rows[:-1]
    return rows


@pytest.mark.parametrize("seed", range(12))
def test_random_editing_agrees_with_a_plain_list(tab, paste, press, seed):
    dice, plain = random.Random(seed), Plain()

    def figure():
        return dice.choice(["", str(dice.randrange(1, 999)), f"{dice.uniform(0, 99):.3f}"])

    for step in range(120):
        top, left, height = dice.randrange(7), dice.randrange(len(NAMES)), dice.randint(1, 4)
        action = dice.choice(["type", "escape", "paste", "copy", "add", "remove", "fill", "delete", "undo", "redo"])
        editing = action in ("type", "escape") or (action not in ("delete", "copy", "redo") and dice.random() < 0.4)
        if editing:  # the action then comes while the cell's editor is still open
            height, typed = 1, str(dice.randrange(1000, 9999))
            go(tab, top, NAMES[left])
            press(typed)
            if action != "escape":
                plain.write(top, left, [[typed]])
        else:
            select(tab, top, top + height - 1, NAMES[left])
        rows = plain.padded()
        if action == "type":
            press(dice.choice([Key.Key_Return, Key.Key_Tab, Key.Key_Down]))
        elif action == "escape":
            press(Key.Key_Escape)
        elif action == "paste":
            width = dice.randint(1, len(NAMES) - left)
            block = [[figure() for _ in range(width)] for _ in range(dice.randint(1 + editing, 4))]
            paste(block)
            plain.write(top, left, block * height if len(block) == width == 1 else block)
        elif action == "copy":
            press("c", modifier=CTRL)
            go(tab, target := dice.randrange(7), NAMES[left])
            press("v", modifier=CTRL)
            plain.write(target, left, [[row[left]] for row in rows[top : top + height]])
        elif action == "add":
            press("+", modifier=CTRL)
            plain.change([*rows[:top], [""] * len(NAMES), *rows[top:]])
        elif action == "remove":
            press("-", modifier=CTRL)
            plain.change(rows[:top] + rows[top + height :])
        elif action == "fill":
            press("d", modifier=CTRL)
            if (source := top if height > 1 else top - 1) >= 0:
                plain.write(top, left, [[rows[source][left]]] * height)
        elif action == "delete":
            press(Key.Key_Delete)
            plain.write(top, left, [[""]] * height)
        elif action == "undo":
            tab.undo() if editing else press("z", modifier=CTRL)  # in an editor, the key undoes its own typing
            plain.travel(plain.past, plain.future)
        else:
            press("y", modifier=CTRL)
            plain.travel(plain.future, plain.past)
        if editing:
            press(Key.Key_Return)
        grid = tab.view.grid
        shown = [[grid.index(row, KEYS.index(name)).data(EDITED) for name in NAMES] for row in range(grid.rowCount())]
        kept = [[row.get(name, "") for name in NAMES] for row in tab.cargo.document.rows(Stage.AFTER)]
        assert trimmed(shown) == trimmed(kept) == plain.rows, f"step {step}: {action}"
