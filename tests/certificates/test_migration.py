import shutil
import sqlite3
from contextlib import closing

from processes import Process, count_statements, kill_at_statement
from support import RELEASED, issue

from innage.certificates.register import Register, schema

OLD = RELEASED / "home/register.sqlite"
MIGRATE = """
from innage.certificates.register import database
from innage.storage import paths
with database.Database(paths.register()).writing():
    pass
"""


def contents():
    return {entry.number: Register().get(entry.number) for entry in Register().search()}


def version(path):
    with closing(sqlite3.connect(path)) as db:
        return db.execute("PRAGMA user_version").fetchone()[0]


def test_every_earlier_version_has_its_migration():
    assert list(schema.MIGRATIONS) == list(range(1, schema.VERSION))


def test_a_1_0_0_register_is_read_as_it_is_and_migrated_whole_at_the_first_issue(cli, home):
    shutil.copytree(OLD.parent, home)
    before = contents()
    first, *_, last = sorted(before)
    assert len(before) == 9 and before[first].entry.superseded_by == last
    assert all(stored.entry.subject and stored.entry.quantity for stored in before.values())
    assert before[last].pdf == (RELEASED / "certificates/correction.pdf").read_bytes()
    assert (home / "register.sqlite").read_bytes() == OLD.read_bytes()
    new = issue(cli)
    assert new.partition("-")[0] == first.partition("-")[0]
    assert version(home / "register.sqlite") == 2 and contents().items() > before.items()
    assert "Correct that one" in cli(f"temperature 18C --issue --corrects {first} --reason Again", status=2).err
    (home / "register-version-1.sqlite").replace(home / "register.sqlite")
    assert version(home / "register.sqlite") == 1 and contents() == before


def test_a_migration_that_is_killed_changes_nothing(home):
    shutil.copytree(OLD.parent, home)
    before = contents()
    statements = count_statements(MIGRATE)
    for moment in [*range(1, statements, 4), statements]:
        shutil.rmtree(home)
        shutil.copytree(OLD.parent, home)
        kill_at_statement(moment, MIGRATE)
        assert contents() == before and version(home / "register.sqlite") == 1
    assert Process(MIGRATE).wait() == 0
    assert contents() == before and version(home / "register.sqlite") == 2
