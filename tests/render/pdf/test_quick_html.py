from xml.etree.ElementTree import tostring

import pytest
import tinyhtml5
from hypothesis import given, settings
from hypothesis import strategies as st
from weasyprint import HTML

from reportgen.render.pdf import weasy
from reportgen.render.pdf.tidy_html import parse_if_tidy
from reportgen.render.rich_text import markup
from tests.render.pdf.pages import html, page

RICH = str(markup("# Head\n\n3. one\n4. **two**\n   - [inner](https://example.org)", True))
TIDY = [
    RICH,
    "<p>a&nbsp;b &euro; &amp; &#8212;<br/>c<br></p><!-- d -->",
    "<table><tr><th>a</th><td>1</td></tr></table>",
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><title>T</title><path d="M0 0h9"/></svg>',
    "<style>p > b { color: red }</style><p><b>a</b></p>",
]
UNTIDY = [
    "<p><div>a</div></p>",
    "<p><span><ul><li>a</li></ul></span></p>",
    "<div/>a",
    '<div title="a>b"/>a',
    "<table>a<tbody></tbody></table>",
    "<table><div>a</div></table>",
    "<td>a</td>",
    "<P>a</P>",
    '<p CLASS="x">a</p>',
    "<p class=x>a",
    "<svg><path/></svg>",
    "<a><b><a>a</a></b></a>",
    "<h2><h3>a</h3></h2>",
    "<p>&#150;</p>",
    "<p><![CDATA[a]]></p>",
    '<style>p::after { content: "&amp;" }</style>',
    "<pre>\na</pre>",
]


@pytest.mark.parametrize("body", UNTIDY)
def test_what_an_html_parser_would_repair_is_left_to_it(body):
    assert parse_if_tidy(html(body)) is None


@pytest.mark.parametrize("body", TIDY)
def test_a_tidy_page_is_read_quickly(body):
    assert parse_if_tidy(html(body)) is not None


TAGS = st.sampled_from(["p", "div", "b", "a", "span", "ul", "li", "h2", "table", "tbody", "tr", "td", "dl", "dd"])
TREES = st.recursive(
    st.sampled_from(["x", "<br>", "<hr>", "&eacute;"]),
    lambda inner: st.builds(lambda tag, parts: f"<{tag}>{''.join(parts)}</{tag}>", TAGS, st.lists(inner, max_size=2)),
    max_leaves=5,
)


@settings(derandomize=True, max_examples=300, deadline=None)
@given(TREES)
def test_both_parsers_give_one_tree(body):
    if (quick := parse_if_tidy(html(body))) is not None:
        assert tostring(quick) == tostring(tinyhtml5.parse(html(body), namespace_html_elements=False))


@pytest.mark.parametrize(
    "css", ["", "li::marker { color: red }", "h3 { display: list-item; margin: 9pt }", "b { float: footnote }"]
)
def test_the_shortcuts_change_no_byte(css, monkeypatch):
    quick = page("".join(TIDY), css).files()
    monkeypatch.setattr(weasy, "QuickHTML", lambda source, *_: HTML(string=source))
    assert page("".join(TIDY), css).files() == quick
