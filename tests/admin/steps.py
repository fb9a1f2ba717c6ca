"""Ways into the admin that many tests take."""

from concepts.skos.difference import Difference

from ..pages import visit
from ..vocabularies import EX, statements


def scheme_page(client, scheme, view, **query):
    return visit(client, f"/admin/concepts/scheme/{scheme.pk}/{view}/", **query)


def form_page(client, scheme, name):
    return scheme_page(client, scheme, "open", uri=name if ":" in name else EX + name)


def form_of(client, scheme, name):
    return form_page(client, scheme, name).form("#editor")


def add_form(client, scheme, model="concept"):
    return visit(client, f"/admin/concepts/{model}/add/", scheme=scheme.slug).form("#editor")


def last_difference(scheme):
    return scheme.changes.first().difference()


def difference(removed="", added=""):
    return Difference.of(statements(removed), statements(added))


def inputs(form, label="Extra", beside=None):
    """The names of the inputs with this label, in the whole form or in the row of a text."""
    start = form.row_with(beside) if beside else "field-"
    found = form.page.soup.select(f'[aria-label="{label}"][name^="{start}"]')
    return [each["name"] for each in found]


def typed(form, text, label="Extra", beside=None, place=0):
    form[inputs(form, label, beside)[place]] = [text]
    return form
