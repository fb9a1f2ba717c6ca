import sys
from importlib import import_module
from pkgutil import resolve_name

import pytest

from concepts.aliases import ALIASES
from concepts.formats import turtle_repair
from concepts.publication import publishing


@pytest.mark.parametrize("old", ALIASES)
def test_each_old_path_leads_to_the_new_thing(old):
    before, now = (f"concepts.{x}" if ":" in x else f"concepts.{x}:" for x in (old, ALIASES[old]))

    assert resolve_name(before) is resolve_name(now)


def test_every_form_of_import_works_and_leaves_the_new_module_as_it_was():
    import concepts.lasting.site.layout
    from concepts.curation.publishing import publish
    from concepts.lasting import site
    from concepts.skos.sheets import carried

    from concepts.curation import publishing as by_package

    assert (by_package, publish) == (publishing, publishing.publish)
    assert site.export_site is sys.modules["concepts.static_site"].export_site
    assert concepts.lasting.site.layout.__name__ == "concepts.static_site.layout"
    assert carried.__spec__.name == "concepts.formats.sheets.roundtrip.roundtrip_column"


def test_a_limit_that_is_set_on_an_old_package_takes_effect(monkeypatch):
    monkeypatch.setattr(import_module("concepts.skos.mend"), "MAX_TOKENS", 3)

    assert turtle_repair.MAX_TOKENS == 3


def test_a_path_that_never_existed_is_still_not_found():
    with pytest.raises(ModuleNotFoundError):
        import_module("concepts.lasting.nothing")
