"""Putting the static site's files into a folder, whole or not at all."""

import shutil
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from ..skos.errors import VocabError

_MANIFEST = ".vocabserver-site"
"""The file that lists what an export put into the folder. All else there is left alone."""
_DRAFT = ".vocabserver-draft"


def fill_folder(folder: Path, files: Iterable[tuple[str, bytes]]) -> int:
    """Write the files, and only then replace an earlier export. Returns their number."""
    draft, is_new = folder / _DRAFT, not folder.exists()
    try:
        earlier = set() if is_new else _earlier_export(folder)
        shutil.rmtree(draft, ignore_errors=True)
        draft.mkdir(parents=True)
        count = _write(draft / "new", files)
        _swap(folder, draft, earlier)
    except OSError as error:
        raise VocabError(
            f"{error.filename or folder} cannot be written: {error.strerror}."
        ) from None
    finally:
        shutil.rmtree(draft, ignore_errors=True)
        if is_new:
            with suppress(OSError):
                folder.rmdir()
    return count


def _earlier_export(folder: Path) -> set[str]:
    """The names that an earlier export left in the folder. Any other full folder is refused."""
    if (folder / _MANIFEST).is_file():
        return set((folder / _MANIFEST).read_text(errors="replace").splitlines())
    if any(each.name != _DRAFT for each in folder.iterdir()):
        raise VocabError(
            f"{folder} is not empty, and is not an earlier export. Choose a new or empty folder."
        )
    return set()


def _write(root: Path, files: Iterable[tuple[str, bytes]]) -> int:
    count = 0
    for name, content in files:
        path = root / name
        if ".." in Path(name).parts or not path.is_relative_to(root):
            raise VocabError(f"Nothing was exported, because {name} would be outside the folder.")
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with path.open("xb") as stream:
                stream.write(content)
        except FileExistsError:
            raise VocabError(
                f"Nothing was exported, because this disk takes {name} for another file. "
                "Export to one that tells capitals from small letters."
            ) from None
        count += 1
    return count


def _swap(folder: Path, draft: Path, earlier: set[str]) -> None:
    """Move the new files into place.

    The manifest is written first, so that the next export can finish an interrupted one.
    """
    new = {each.name for each in (draft / "new").iterdir()}
    present = {each.name for each in folder.iterdir()} - {_MANIFEST, _DRAFT}
    (draft / _MANIFEST).write_text("".join(f"{name}\n" for name in sorted(new | earlier & present)))
    (draft / _MANIFEST).replace(folder / _MANIFEST)
    (draft / "old").mkdir()
    for name in sorted(new | earlier):
        if name in present:
            (folder / name).rename(draft / "old" / name)
        if name in new:
            (draft / "new" / name).rename(folder / name)
