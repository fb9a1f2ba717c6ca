import pytest

BROWSER = "text/html,application/xhtml+xml,application/xml;q=0.9,image/webp,*/*;q=0.8"
RDFLIB = "application/rdf+xml, text/n3, text/turtle, application/n-triples, application/ld+json"
URIS = {
    "/scheme/forms": "/scheme/forms",
    "/scheme/forms/": "/scheme/forms",
    "/scheme/forms/song": "/scheme/forms/song",
    "/release/forms/1": "/release/forms/1",
    "/resolve?uri=http://example.org/forms/song": "/scheme/forms/song",
    "/resolve?uri=http://example.org/forms": "/scheme/forms",
}
MEDIA_TYPES = {
    "ttl": "text/turtle",
    "rdf": "application/rdf+xml",
    "jsonld": "application/ld+json",
    "nt": "application/n-triples",
    "html": "text/html",
}
SHEETS = {
    "csv": "text/csv",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


def on_offer(stem):
    *rdf, page = MEDIA_TYPES.items()
    return [*rdf, *([] if stem.endswith("song") else SHEETS.items()), page]


@pytest.mark.parametrize(
    ("accept", "suffix"),
    [
        ("", "ttl"),
        ("*/*", "ttl"),
        (BROWSER, "html"),
        (RDFLIB, "ttl"),
        ("text/*", "ttl"),
        ("application/*", "rdf"),
        ("application/json", "jsonld"),
        ("text/xml", "rdf"),
        ("application/json, text/plain, */*", "jsonld"),
        ("TEXT/Turtle; charset=utf-8", "ttl"),
        ("text/turtle;q=0.5, application/ld+json;q=0.6", "jsonld"),
        ("text/html;q=0.1, */*", "ttl"),
        ("text/turtle;q=0, */*", "rdf"),
        ("text/*;q=0, text/html;q=0.1", "html"),
        ("*/*, application/n-triples", "nt"),
        ("text/turtle;q=high, text/html;q=nan, application/n-triples;q=0.1", "nt"),
    ],
)
def test_the_best_liked_format_is_chosen(client, forms, accept, suffix):
    response = client.get("/scheme/forms/song", headers={"Accept": accept})
    assert response["Location"] == f"/scheme/forms/song.{suffix}"


@pytest.mark.parametrize(("uri", "stem"), URIS.items())
def test_a_uri_leads_by_303_to_a_document_of_each_type(client, forms, uri, stem):
    for suffix, media_type in MEDIA_TYPES.items():
        response = client.get(uri, headers={"Accept": media_type})
        assert (response.status_code, response["Vary"]) == (303, "Accept")
        assert response["Location"] == f"{stem}.{suffix}"
        document = client.get(response["Location"], headers={"Accept": "image/png"})
        assert document.status_code == 200
        assert document["Content-Type"] == f"{media_type}; charset=utf-8"


@pytest.mark.parametrize("accept", ["image/png", "*/*;q=0"])
def test_406_lists_the_choices(client, forms, accept):
    for uri, stem in URIS.items():
        response = client.get(uri, headers={"Accept": accept})
        assert (response.status_code, response["Vary"]) == (406, "Accept")
        assert response.text.splitlines()[1:] == [
            f"{media_type} {stem}.{suffix}" for suffix, media_type in on_offer(stem)
        ]


@pytest.mark.parametrize("stem", ["/scheme/forms", "/scheme/forms/song", "/release/forms/1"])
@pytest.mark.parametrize("own", ["", ".ttl", ".html"])
def test_link_names_the_other_formats(client, forms, stem, own):
    assert client.get(stem + own)["Link"].split(", ") == [
        f'<{stem}.{suffix}>; rel="alternate"; type="{media_type}"'
        for suffix, media_type in on_offer(stem)
        if f".{suffix}" != own
    ]
