"""Write the notices of other people's code in Qt, from the attribution files in Qt's source.

python packaging/qt_notices.py FOLDER    where FOLDER is the unpacked source of qtbase
"""

import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

NOTICES = Path(__file__).resolve().parent / "licences/Qt-third-party.txt"
_BUNDLED_MODULES = ("qtcore", "qtgui", "qtwidgets", "qtprintsupport")
_NOT_ON_WINDOWS = (
    "android-gradle-wrapper android-native-style cocoa-platform-plugin dejayvu forkfd qeventdispatcher_cf xcb-xinput"
).split()
Component = dict[str, Any]


def described_series() -> str:
    """Return the series of Qt, such as "6.11", that the notices were written for."""
    first_line = NOTICES.read_text(encoding="utf-8").partition("\n")[0]
    return ".".join(first_line.split()[-1].split(".")[:2])


def _components(source: Path) -> Iterator[tuple[Path, Component]]:
    """Yield each component that the Windows build can contain, with the folder of its attribution file."""
    for path in sorted(source.glob("src/**/qt_attribution.json")):
        listed = json.loads(path.read_text(encoding="utf-8"), strict=False)  # Qt breaks lines inside strings.
        for component in _as_list(listed):
            if component["QDocModule"] in _BUNDLED_MODULES and component["Id"] not in _NOT_ON_WINDOWS:
                yield path.parent, component


def _as_list(value: Any) -> list[Any]:
    """Return a value of an attribution file as a list. It may be missing, a single item or a list."""
    if value is None:
        return []
    return value if isinstance(value, list) else [value]


def _licence_files(source: Path, folder: Path, component: Component) -> list[Path]:
    """Return the component's own licence files, or else Qt's copies of the standard licences that it names."""
    if names := _as_list(component.get("LicenseFiles", component.get("LicenseFile"))):
        return [folder / name for name in names]
    return [source / f"LICENSES/{name}.txt" for name in re.split(" AND | OR ", component["LicenseId"])]


def write(source: Path) -> None:
    """Write each component's copyright and licence. A text that several components share is printed once."""
    version = re.findall(r'set\(QT_REPO_MODULE_VERSION "(.+)"\)', (source / ".cmake.conf").read_text())[0]
    parts = [f"Other people's code in Qt's base libraries, from the attribution files of Qt {version}."]
    printed_under: dict[str, str] = {}
    for folder, component in _components(source):
        name = component["Name"]
        parts.append(f"{'=' * 80}\n{name}\nLicence: {component['LicenseId']}")
        if copyrights := _as_list(component.get("Copyright")):
            parts.append("\n".join(copyrights))
        files = [folder / file for file in _as_list(component.get("CopyrightFile"))]
        for path in files + _licence_files(source, folder, component):
            text = path.read_text(encoding="utf-8").strip()
            if text in printed_under:
                parts.append(f'The text of this licence is above, under "{printed_under[text]}".')
            else:
                printed_under[text] = name
                parts.append(text)
    NOTICES.write_text("\n\n".join(parts) + "\n", encoding="utf-8")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    write(Path(sys.argv[1]))
