"""Every message of the interface: those that are marked, and the fixed names of plain Python."""

import ast
import re
import subprocess
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from django.utils.translation import templatize

from ..formats.sheets import MEANINGS
from ..skos.checks import RULES
from ..skos.wording import _PROPERTY_NAMES

ROOT = Path(__file__).parents[2]
CATALOGUES = sorted(Path(__file__).parent.glob("*/LC_MESSAGES/django.po"))
_STATUSES = ("new", "changed", "deprecated", "deleted")
_SETTINGS = ("slug", "uri", "namespace", "languages", "bindings", "warnings off", "stamps releases")
_KEYWORDS = (
    *("gettext_noop", "gettext_lazy", "ngettext_lazy:1,2", "pgettext:1c,2", "npgettext:1c,2,3"),
    *("pgettext_lazy:1c,2", "npgettext_lazy:1c,2,3"),
)


def fixed_names() -> set[str]:
    """What reaches gettext in a variable, and so cannot be marked where it is shown."""
    return {
        *_PROPERTY_NAMES.values(),
        *_STATUSES,
        *_SETTINGS,
        *(name for _meaning, name in MEANINGS),
        *(text for rule in RULES.values() for text in (rule.title, rule.remedy) if text),
    }


def template() -> bytes:
    """The messages as an untranslated PO file, without places or dates."""
    pages = sorted(ROOT.glob("templates/**/*.html"))
    modules = sorted(ROOT.glob("concepts/**/*.py"))
    sources = [templatize(page.read_text("utf-8"), origin=str(page)) for page in pages]
    sources += ["\n".join(f"gettext({name!r})" for name in sorted(fixed_names()))]
    sources += ["\n".join(call for module in modules for call in _calls_in_f_strings(module))]
    with TemporaryDirectory() as folder:
        files = [Path(folder, f"{number}.py") for number in range(len(sources))]
        for file, source in zip(files, sources, strict=True):
            file.write_text(source, "utf-8")
        found = subprocess.check_output(
            [
                *("xgettext", "--from-code=UTF-8", "--no-location", "--output=-"),
                *(f"--keyword={keyword}" for keyword in _KEYWORDS),
                *files,
                *modules,
            ]
        )
    return re.sub(rb'"POT-Creation-Date: .*\n', b"", found, count=1)


def _calls_in_f_strings(module: Path) -> Iterator[str]:
    """Older versions of xgettext do not look into them."""
    for node in ast.walk(ast.parse(module.read_bytes())):
        if isinstance(node, ast.FormattedValue) and isinstance(node.value, ast.Call):
            yield ast.unparse(node.value)
