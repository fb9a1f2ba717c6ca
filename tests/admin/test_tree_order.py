"""The order of the admin's tree, and making a guide term."""

from concepts.admin.outline import branches

from ..pages import visit
from ..vocabularies import EX, FORMS, imported, published
from .steps import form_page


def branch(client, scheme, **query):
    return client.get(f"/admin/concepts/scheme/{scheme.pk}/branch/", query).json()["nodes"]


def test_pages_of_a_branch_follow_the_alphabet_of_the_site(admin_client, monkeypatch):
    monkeypatch.setattr(branches, "BRANCH_SIZE", 2)
    labels = ["nube", "ñandú", "P2", "P10"]
    scheme = published(
        "".join(f':c{x} a skos:Concept ; skos:prefLabel "{x}"@es .' for x in reversed(labels))
    )
    assert [x["label"] for n in (1, 2) for x in branch(admin_client, scheme, page=n)] == labels
    assert visit(admin_client, "/scheme/forms.html").texts(".tree a") == labels


def test_moving_down_tells_the_page_that_the_concept_is_now_on(admin_client, forms, monkeypatch):
    monkeypatch.setattr(branches, "BRANCH_SIZE", 1)
    url = f"/admin/concepts/scheme/{forms.pk}/reorder/"
    step = {"uri": EX + "song", "parent": EX + "poem", "way": "down"}
    assert admin_client.post(url, step).json()["page"] == 2
    assert "no further" in admin_client.post(url, step).json()["message"]
    assert admin_client.post(url, step | {"way": "left"}).status_code == 400
    assert "Other statements" not in form_page(admin_client, forms, "poem").text
    assert "_:" not in form_page(admin_client, forms, "song").text


def test_collection_becomes_a_guide_term_over_its_concepts_children(admin_client):
    scheme = imported(
        FORMS + ':g a skos:Collection ; skos:prefLabel "sung"@en ; skos:member :song .'
    )

    def guides():
        nodes = branch(admin_client, scheme, parent=EX + "poem")
        return [(x["label"], *(each["label"] for each in x["guides"])) for x in nodes]

    def stand_under(*uris):
        return form_page(admin_client, scheme, "g").form("#editor").submit(under=list(uris))

    assert '"Song" is not directly under this concept' in stand_under(EX + "sonnet").text
    stand_under(EX + "poem")
    assert guides() == [("Sonnet",), ("Song", "sung")]
    stand_under()
    assert guides() == [("Song",), ("Sonnet",)]


def test_collection_becomes_a_guide_term_over_top_concepts(admin_client):
    scheme = imported(
        FORMS + ':g a skos:Collection ; skos:prefLabel "by kind"@en ; skos:member :poem .'
    )

    def save(**sent):
        return form_page(admin_client, scheme, "g").form("#editor").submit(**sent)

    assert "not both" in save(at_top=True, under=[EX + "song"]).text
    save(at_top=True)
    assert [each["label"] for each in branch(admin_client, scheme)[0]["guides"]] == ["by kind"]
    save(at_top=False)
    assert branch(admin_client, scheme)[0]["guides"] == []
