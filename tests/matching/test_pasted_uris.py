import pytest

from concepts.matching.pasted_uris import pasted_uri
from concepts.models import Service

from ..vocabularies import EX
from .services import TERMS

UNESCO = "http://vocabularies.unesco.org/thesaurus/concept123"


@pytest.mark.parametrize(
    ("address", "uri"),
    [
        ("https://vocabularies.unesco.org/unesco/en/page/concept123", UNESCO),
        ("http://vocabularies.unesco.org/browser/thesaurus/es/page/concept123?clang=fr#x", UNESCO),
        (f"https://vocabularies.unesco.org/unesco/en/page/?uri={UNESCO}", UNESCO),
        ("https://terms.example.org/verse/en/page/c1", TERMS + "c1"),
        ("https://terms.example.org/verse/page/c1", TERMS + "c1"),
        ("https://skosmos.example.org/forms/en/page/sonnet", EX + "sonnet"),
        ("https://skosmos.example.org/forms/en/page/unknown", None),
        ("https://other.example.org/verse/en/page/c1", None),
        ("https://[broken/verse/en/page/c1", None),
    ],
)
def test_a_page_becomes_its_uri_where_the_namespace_is_known(forms, address, uri):
    Service.objects.create(
        name="Terms",
        address="https://api.terms.example.org/rest/v1",
        vocabulary="verse",
        namespace=TERMS,
        enabled=False,
    )
    assert pasted_uri(address) == (uri or address)
