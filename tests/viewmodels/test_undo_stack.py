import pytest

from innage.viewmodels.undo_stack import UndoStack


def append(stack, items, item):
    items.append(item)
    stack.push(lambda: items.remove(item), lambda: items.append(item))


def test_undo_reverses_only_the_last_step():
    stack, items = UndoStack(), []
    append(stack, items, "a")
    append(stack, items, "b")
    stack.undo()
    assert items == ["a"]


def test_a_group_is_undone_as_one_step_and_redone_in_order():
    stack, items = UndoStack(), []
    with stack.group():
        append(stack, items, "a")
        append(stack, items, "b")
    stack.undo()
    assert items == []
    stack.redo()
    assert items == ["a", "b"]


def test_a_new_step_discards_what_could_be_redone():
    stack, items = UndoStack(), []
    append(stack, items, "a")
    stack.undo()
    append(stack, items, "b")
    stack.redo()
    assert items == ["b"]


def test_a_push_that_an_undo_causes_is_ignored():
    stack, items = UndoStack(), []
    stack.push(lambda: append(stack, items, "a"), list)
    stack.undo()
    stack.undo()
    assert items == ["a"]


def test_a_step_that_fails_to_undo_can_be_tried_again():
    stack, items = UndoStack(), []
    stack.push(items.pop, list)
    with pytest.raises(IndexError):
        stack.undo()
    items.append("a")
    stack.undo()
    assert items == []
