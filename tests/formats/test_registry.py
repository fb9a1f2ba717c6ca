import io

import pytest

from concepts.formats import files, registry
from concepts.formats.files import ReadOptions, VocabularyFile
from concepts.formats.readers import Contents, Reader
from concepts.skos import namespaces as ns
from concepts.skos.graph import Graph

from ..vocabularies import EX, FORMS, turtle
from .test_decode import zipped


@pytest.fixture
def word_lists(monkeypatch):
    """Registers a format with one label a line."""

    def read(data, file, options, destination):
        words = data.decode().split()
        return Contents(
            Graph((destination.namespace + x, ns.PREF_LABEL, f'"{x}"') for x in words), []
        )

    reader = Reader((".words",), lambda data, file: file.endswith(".words"), read, True)
    for module in (registry, files):
        monkeypatch.setattr(module, "READERS", [reader, *module.READERS])


def test_a_registered_reader_gets_unpacking_and_tagging_for_free(word_lists):
    data = zipped(**{"README.txt": "Some forms.", "forms.words": "ode"})
    source = VocabularyFile(io.BytesIO(data), "forms.zip", ReadOptions(language="en"))
    assert (source.depends_on_scheme, source.is_sheet) == (True, False)
    graph = source.read("urn:base:", EX, Graph()).graph
    assert graph.statements == {(EX + "ode", ns.PREF_LABEL, '"ode"@en')}


@pytest.mark.parametrize(("data", "is_sheet"), [(turtle(FORMS), False), (b"Label\nOde\n", True)])
def test_only_a_sheet_depends_on_its_scheme(data, is_sheet):
    source = VocabularyFile(io.BytesIO(data), "forms.csv", ReadOptions())
    assert (source.depends_on_scheme, source.is_sheet) == (is_sheet, is_sheet)
