"""`zip [FOLDER]` builds the file for "Install from ZIP"; `install [PROFILE]` unpacks it."""

from __future__ import annotations

import configparser
import os
import re
import shutil
import sys
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
SHIPPED = (
    *("__init__.py", "LICENSE", "README.md", "CHANGELOG.md"),
    *("camf_plugin", "processing_provider", "algorithms", "resources", "docs"),
)
_LINK = r"https?://[^\s/]+\S*"
CONTACT = {"email": r"[^\s@]+@[^\s@]+", "homepage": _LINK, "repository": _LINK, "tracker": _LINK}


def given_contact() -> dict[str, str]:
    """The fields that CAMF_EMAIL, CAMF_HOMEPAGE, CAMF_REPOSITORY and CAMF_TRACKER give."""
    given = {field: os.environ.get(f"CAMF_{field.upper()}", "").strip() for field in CONTACT}
    for field, value in given.items():
        if value and not re.fullmatch(CONTACT[field], value):
            form = "name@host" if field == "email" else "https://host/path"
            sys.exit(f"{field.upper()} is “{value}”, but must have the form {form}.")
    return {field: value for field, value in given.items() if value}


def build(folder: Path, contact: dict[str, str] | None = None) -> Path:
    text = (ROOT / "metadata.txt").read_text(encoding="utf-8")
    for field, value in (contact or {}).items():
        text = re.sub(rf"(?m)^{field}=.*\n", "", text) + f"{field}={value.replace('%', '%%')}\n"
    metadata = configparser.ConfigParser()
    metadata.read_string(text)
    target = folder / f"camf-{metadata['general']['version']}.zip"
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(
            zipfile.ZipInfo.from_file(ROOT / "metadata.txt", "camf/metadata.txt"),
            text,
            zipfile.ZIP_DEFLATED,
        )
        for name in SHIPPED:
            for path in [ROOT / name, *sorted((ROOT / name).rglob("*"))]:
                if path.is_file() and not path.name.endswith((".pyc", ".aux.xml")):
                    archive.write(path, Path("camf", path.relative_to(ROOT)))
    return target


def default_profile() -> Path:
    if custom := os.environ.get("QGIS_CUSTOM_CONFIG_PATH"):
        return Path(custom, "profiles", "default")
    if sys.platform == "win32":
        data = Path(os.environ["APPDATA"])
    elif sys.platform == "darwin":
        data = Path.home() / "Library" / "Application Support"
    else:
        data = Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share")
    newest = "QGIS4" if (data / "QGIS" / "QGIS4").is_dir() else "QGIS3"
    return data / "QGIS" / newest / "profiles" / "default"


def install(profile: Path) -> Path:
    target = profile / "python" / "plugins" / "camf"
    if target.is_symlink() or (target / ".git").exists():
        sys.exit(
            f"{target} is a link or a git clone, and was left alone. Move it to install a copy."
        )
    target.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=profile) as scratch:
        shutil.unpack_archive(build(Path(scratch)), scratch)
        if target.exists():
            target.rename(Path(scratch, "earlier"))
        Path(scratch, "camf").rename(target)
    return target


if __name__ == "__main__":
    place = Path(sys.argv[2]) if len(sys.argv) > 2 else None
    if sys.argv[1] == "zip":
        contact = given_contact()
        print(build(place or ROOT, contact))
        if missing := " ".join(f"{field.upper()}=…" for field in CONTACT if field not in contact):
            print(f"QGIS installs it. For plugins.qgis.org, add: {missing}", file=sys.stderr)
    else:
        print(f"Installed in {install(place or default_profile())}")
        print("Restart QGIS, and tick CAMF under Plugins > Manage and Install Plugins > Installed.")
