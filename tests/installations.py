"""An installation with something in every table."""

from django.apps import apps
from django.contrib.auth.models import User

from concepts.curation.changes import apply
from concepts.curation.importing import import_file
from concepts.matching.mappings import add_default_services
from concepts.models import Installation, Queue, Token
from concepts.publication.publishing import publish
from concepts.publication.reviewing import ask_for_review
from concepts.skos.difference import Difference

from .vocabularies import statements, turtle

OLD = "http://127.0.0.1:8000"
VERSE = """
@prefix v: <{base}/scheme/verse/> .
<{base}/scheme/verse> a skos:ConceptScheme ; dct:title "Verse"@en .
v:poem a skos:Concept ; skos:prefLabel "Poem"@en ; skos:notation "1"^^<{base}/types#code> ;
    skos:note "Once at <http://127.0.0.1:8000/scheme/verse/poem>", [ rdf:value v:ode ] ;
    rdfs:seeAlso <http://127.0.0.1:80001/x> ; skos:related :epic .
v:ode a skos:Concept ; skos:prefLabel "Ode"@en, "Oda"@es ; skos:broader v:poem .
:epic a skos:Concept ; skos:prefLabel "Epic"@en .
"""


def verse(text, base=OLD):
    return statements(f"@prefix v: <{base}/scheme/verse/> . {text}")


def edit(scheme, added, author="ana", base=OLD):
    return apply(scheme, Difference.of((), verse(added, base)), author, "An edit")


def imported_verse(base=OLD, slug="verse", text=VERSE):
    data = turtle(text.format(base=base))
    return import_file(data, "verse.ttl", "importer", slug).schemes[0].scheme


def in_use():
    """`verse` has two releases, a draft under review, and all that goes with a scheme."""
    Installation.settle_base(OLD)
    add_default_services()
    scheme = imported_verse()
    bindings = {"bindings": [[f"{OLD}/onto#form", ""]], "namespace": f"{OLD}/scheme/verse/"}
    apply(scheme, Difference(), "ana", "Bound", bindings)
    publish(scheme, "bea")
    edit(scheme, 'v:ode skos:altLabel "Canción \\u2028 ☃"@es .')
    publish(scheme, "bea", "Second")
    edit(scheme, 'v:secret a skos:Concept ; skos:prefLabel "Secret"@en ; skos:broader v:ode .')
    ask_for_review(scheme, "ana", "Please")
    user = User.objects.create_user("ana", password="ana's own", is_staff=True)
    user.roles.create(scheme=scheme)
    Token.objects.issue(user, "script")
    ode = f"{OLD}/scheme/verse/ode"
    queue = Queue.objects.create(scheme=scheme, source="wikidata", last_uri=ode)
    queue.candidates.create(concept=ode, target="http://example.org/a", score=1 / 3)
    scheme.rejections.create(concept=ode, target=f"{OLD}/scheme/other/b", author="ana")
    return scheme


def everything():
    """Each row of each table, as Python's values."""
    return {
        model._meta.label: [
            [bytes(x) if isinstance(x, memoryview) else x for x in row]
            for row in model._base_manager.order_by("pk").values_list()
        ]
        for model in apps.get_models(include_auto_created=True)
    }
