import ast
import gettext
import io
import shutil
import subprocess
from collections import defaultdict
from contextlib import chdir

import pytest
from django.core.management import call_command
from django.utils import translation

from concepts.formats.sheets import MEANINGS
from concepts.models import Scheme
from concepts.skos.checks import RULES

from .pages import visit
from .servers import ROOT
from .vocabularies import FORMS, published

SPANISH = "concepts/locale/es/LC_MESSAGES/django.po"
CODED = {"message": 1, "plural": 2}
"""The functions of skos/messages.py, each with the number of templates that follow the code."""
needs_gettext = pytest.mark.skipif(not shutil.which("xgettext"), reason="needs GNU gettext")


def make_messages(folder):
    with chdir(folder):
        call_command("makemessages", all=True, keep_pot=True, verbosity=0)
    return folder / "concepts/locale/django.pot"


@pytest.fixture(scope="module")
def clone(tmp_path_factory):
    """A copy of the source in which `makemessages` has run."""
    folder = tmp_path_factory.mktemp("messages")
    for name in ("concepts", "templates"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    make_messages(folder)
    return folder


@pytest.fixture(scope="module")
def modules():
    return {
        str(path.relative_to(ROOT)): ast.parse(path.read_bytes())
        for path in ROOT.glob("concepts/**/*.py")
    }


def faults(catalogue, template):
    """What gettext says of missing, fuzzy and empty translations, and of their placeholders."""
    merged = subprocess.check_output(["msgmerge", "--quiet", "-N", catalogue, template])
    checks = (["msgcmp", "-N", "-", template], ["msgfmt", "--check-format", "-o-", "-"])
    runs = [subprocess.run(check, input=merged, capture_output=True) for check in checks]
    return [run.stderr.decode() for run in runs if run.returncode]


def entries(compiled):
    return gettext.GNUTranslations(io.BytesIO(compiled))._catalog


def calls(tree):
    """Each call below `tree`, with the name of the function."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Call):
            yield getattr(node.func, "id", getattr(node.func, "attr", "")), node


def calls_in_f_strings(modules):
    """Messages that xgettext before 0.23 does not find, since it does not look into f-strings."""
    return [
        f"{path}:{call.lineno}"
        for path, tree in modules.items()
        for f_string in ast.walk(tree)
        if isinstance(f_string, ast.JoinedStr)
        for name, call in calls(f_string)
        if (name in ("_", *CODED) or "gettext" in name)
        and any(isinstance(argument, ast.Constant) for argument in call.args)
    ]


def codes_with_several_templates(modules):
    templates = defaultdict(set)
    for tree in modules.values():
        for name, call in calls(tree):
            texts = call.args[: 1 + CODED[name]] if name in CODED else []
            if len(texts) > 1 and all(isinstance(text, ast.Constant) for text in texts):
                templates[texts[0].value].add(tuple(text.value for text in texts[1:]))
    return {code: found for code, found in templates.items() if len(found) > 1}


@needs_gettext
def test_every_message_is_translated_with_the_same_placeholders(clone):
    found = faults(ROOT / SPANISH, clone / "concepts/locale/django.pot")
    assert found == [], "Run `make messages`, and translate what is new."


@needs_gettext
def test_make_messages_would_leave_the_catalogue_as_it_is(clone):
    assert (clone / SPANISH).read_bytes() == (ROOT / SPANISH).read_bytes(), "Run `make messages`."


@needs_gettext
def test_the_compiled_catalogue_matches_its_source():
    fresh = subprocess.check_output(["msgfmt", "-o-", ROOT / SPANISH])
    assert entries((ROOT / SPANISH).with_suffix(".mo").read_bytes()) == entries(fresh)


SAMPLE_CATALOGUE = r"""
msgid ""
msgstr ""
"Content-Type: text/plain; charset=UTF-8\n"
"Plural-Forms: nplurals=2; plural=(n != 1);\n"

msgid "Download"
msgstr "Descargar"

msgid "Empty"
msgstr "Vacío"

msgid "Release %(number)s"
msgstr "Versión %(number)s"

msgid "%(count)s row"
msgid_plural "%(count)s rows"
msgstr[0] "%(count)s fila"
msgstr[1] "%(count)s filas"
"""


@pytest.fixture(scope="module")
def sample_template(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sample")
    for name in ("concepts/locale", "templates", "tests"):
        (folder / name).mkdir(parents=True)
    (folder / "templates/page.html").write_text('{% translate "Download" %}')
    (folder / "tests/test_page.py").write_text('gettext("Not for translators")')
    (folder / "concepts/page.py").write_text(
        'message("empty", "Empty")\n'
        'message("release", "Release %(number)s", number=1)\n'
        'plural("rows", "%(count)s row", "%(count)s rows", count=2)\n'
    )
    return make_messages(folder)


@needs_gettext
@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        pytest.param('"Download"', '"Upload"', id="missing in a template"),
        pytest.param('"Empty"', '"Full"', id="missing message"),
        pytest.param('"%(count)s row"', '"%(count)s line"', id="missing plural"),
        pytest.param('msgid "Download"', '#, fuzzy\nmsgid "Download"', id="fuzzy"),
        pytest.param('"Descargar"', '""', id="empty"),
        pytest.param("Versión %(number)s", "Versión %(n)s", id="other placeholder"),
        pytest.param("Versión %(number)s", "Versión", id="no placeholder"),
        pytest.param("Vacío", "Vacío al 100 %", id="stray per cent sign"),
    ],
)
def test_a_faulty_catalogue_is_found_out(sample_template, tmp_path, right, wrong):
    catalogue = tmp_path / "django.po"
    catalogue.write_text(SAMPLE_CATALOGUE, "utf-8")
    assert faults(catalogue, sample_template) == []
    catalogue.write_text(SAMPLE_CATALOGUE.replace(right, wrong), "utf-8")
    assert faults(catalogue, sample_template)


@pytest.mark.slow
def test_no_message_stands_inside_an_f_string(modules):
    assert calls_in_f_strings(modules) == []


def test_a_message_inside_an_f_string_is_found_out():
    source = """f"{_('A')}"\nf"{escape(message('b', 'B'))}"\nf"{gettext(name)}"\n_("C")"""
    assert calls_in_f_strings({"a.py": ast.parse(source)}) == ["a.py:1", "a.py:2"]


def test_a_code_has_one_template(modules):
    assert codes_with_several_templates(modules) == {}


def test_a_code_with_two_templates_is_found_out():
    one = ast.parse('message("a", "A"), message("b", "B")')
    other = ast.parse('message("a", "A"), plural("b", "B", "Bs", 2)')
    assert list(codes_with_several_templates({"one.py": one, "other.py": other})) == ["b"]


def test_names_that_reach_gettext_in_a_variable_are_shown_in_spanish():
    """xgettext finds them only if they are marked with `gettext_noop` where they are defined."""
    names = {
        *(setting.replace("_", " ") for setting in Scheme.SETTINGS),
        *(name for _meaning, name in MEANINGS),
        *(text for rule in RULES.values() for text in (rule.title, rule.remedy) if text),
    }
    with translation.override("es"):
        assert {name for name in names if translation.gettext(name) == name} == {"URI"}


@pytest.mark.django_db
def test_the_admin_shows_fixed_names_in_spanish(admin_client):
    published(FORMS)
    scheme = Scheme.objects.get()
    admin_client.cookies["django_language"] = "es"
    pages = f"/admin/concepts/scheme/{scheme.pk}"
    assert "Ciclos en la jerarquía" in visit(admin_client, f"{pages}/quality/").texts("li span")
    assert "español" in visit(admin_client, f"{pages}/translate/").texts("#grid thead small")
    difference = visit(admin_client, f"{pages}/compare/")
    assert set(difference.texts(".passage .badge")) == {"nuevo"}
    assert "etiqueta preferente" in difference.texts(".lines .name")
    assert visit(admin_client, "/admin/concepts/release/").texts("#content h1") == ["Versiones"]
