import pytest

from concepts.skos.markup import HTML, XML, plain_text
from concepts.skos.terms import Literal


@pytest.mark.parametrize(
    ("markup", "datatype", "text"),
    [
        ("<p>An oven for <em>clay</em>.</p>", HTML, "An oven for clay."),
        ("<p>Salt &amp;\n   pepper</p><p>caf&eacute;<br>tea</p>", HTML, "Salt & pepper\ncafé\ntea"),
        ("<style>p {}</style>a<script>b()</script><!-- c -->", HTML, "a"),
        ("<table><tr><td>a</td><td>b</td></tr></table><pre>c\nd</pre>", HTML, "a b\nc\nd"),
        ("1 < 2 <![odd]>and R&D", HTML, "1 < 2 and R&D"),
        ('<h:p xmlns:h="urn:h">a<h:script/></h:p><![CDATA[<b> & c]]>', XML, "a\n<b> & c"),
    ],
)
def test_markup_is_read_as_a_reader_sees_it(markup, datatype, text):
    assert plain_text(Literal(markup, "", datatype)) == text


def test_a_text_of_another_type_is_never_markup():
    assert plain_text(Literal(" <b> &amp;\n", "en")) == " <b> &amp;\n"
