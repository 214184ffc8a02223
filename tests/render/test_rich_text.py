from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reportgen.model.links import linked
from reportgen.model.text import Text
from reportgen.render.rich_text import markup, paragraphs

LINK = '<a href="https://www.example.org">'


@pytest.mark.parametrize(
    ("text", "html"),
    [
        ("**Up** and *down*", "<p><b>Up</b> and <i>down</i></p>"),
        ("# Review\nText\n\n#### Outlook", "<h3>Review</h3><p>Text</p><h3>Outlook</h3>"),
        ("- a\n  - b\n- c", "<ul><li>a<ul><li>b</li></ul></li><li>c</li></ul>"),
        ("- a\n\n  b\n\n- c", "<ul><li>a<br>b</li><li>c</li></ul>"),
        ("1. a\n1. b", "<ol><li>a</li><li>b</li></ol>"),
        ("Then\n3. a\n4. b", '<p>Then</p><ol start="3" style="counter-reset:list-item 2"><li>a</li><li>b</li></ol>'),
        ("30. November war gut.", "<p>30. November war gut.</p>"),
        ("- 3.2 % in May", "<p>- 3.2 % in May</p>"),
        ("Up 3 %*\n\n* Before fees", "<p>Up 3 %*</p><p>* Before fees</p>"),
        ("*Two* things:\n\n* one", "<p><i>Two</i> things:</p><ul><li>one</li></ul>"),
        ("> 5 % a year\n\n[1]: Source", "<p>&gt; 5 % a year</p><p>[1]: Source</p>"),
        ("<b onclick='x'>raw</b>", "<p>&lt;b onclick=&#39;x&#39;&gt;raw&lt;/b&gt;</p>"),
        ("[site](https://example.org/?a=1&b=2)", '<p><a href="https://example.org/?a=1&amp;b=2">site</a></p>'),
        ("[a](javascript:alert(1)) [b](file:///c.pdf) [c](#top)", "<p>a b c</p>"),
        ("[a **b**](www.example.org)", f"<p>{LINK}a </a><b>{LINK}b</a></b></p>"),
        ("See ![chart](https://example.org/c.png)it", "<p>See it</p>"),
        ("One sentence.\nAnother.", "<p>One sentence.</p><p>Another.</p>"),
        (f"{'word ' * 12}in\nEurope.", f"<p>{'word ' * 12}in Europe.</p>"),
    ],
)
def test_a_text_from_a_file(text, html):
    assert markup(text, True) == html


@pytest.mark.parametrize(
    "text",
    [
        "Return* and yield** rose. *Before fees **After tax",
        "Up 3 %*\n* Before fees\n** After tax",
        "# 1 in its _class_, 2 * 3 * 4, a\\*b",
        "1. Januar war gut",
        "- 3 % in May\n+ 2 % in June",
    ],
)
def test_a_setting_prints_as_it_is_typed(text):
    assert markup(text, False) == f"<p>{text}</p>"
    assert paragraphs(text, False) == [text]


def test_a_setting_pasted_from_word():
    text = Text.of("**Review**\n\uf0b7\tRates fell*\no\tshort ones\n\uf0a7\tSpreads rose\nSo far.\n\nOutlook\nCalm.")
    assert markup(text.get("en"), False, "note") == (
        '<p class="note"><b>Review</b></p>'
        '<ul class="note"><li>Rates fell*<ul><li>short ones</li></ul></li><li>Spreads rose</li></ul>'
        '<p class="note">So far.</p><p class="note">Outlook<br>Calm.</p>'
    )


def test_paragraphs_of_markdown_are_plain():
    text = "## Review\n**Up** \\* [here](https://example.org/a), <https://example.org>\n\n- a\n- b\n\n1. c\n1. d"
    expected = ["Review", "Up * here (https://example.org/a), https://example.org", "• a", "• b", "1. c", "2. d"]
    assert paragraphs(text, True) == expected


@pytest.mark.parametrize(
    ("text", "html"),
    [
        ("At example.org.", 'At <a href="https://example.org">example.org</a>.'),
        ("(www.example.org/a)", '(<a href="https://www.example.org/a">www.example.org/a</a>)'),
        ("a.b@example.org, <b>", '<a href="mailto:a.b@example.org">a.b@example.org</a>, &lt;b&gt;'),
        ('http://example.org/"x', '<a href="http://example.org/">http://example.org/</a>&#34;x'),
        ("Amazon.com Inc, 3 % p.a., data/legal.de.md", "Amazon.com Inc, 3 % p.a., data/legal.de.md"),
    ],
)
def test_addresses_become_links(text, html):
    assert linked(text) == html


PIECES = ["*", "**", "_", "\n", "\n\n", "- ", "1. ", "2. ", "•\t", "  ", "# ", "<i>", "&", "[", "](", ")", "\\", '"']


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.lists(st.sampled_from([*PIECES, "Word", "https://example.org", "javascript:x"])), st.booleans())
def test_any_text_gives_well_formed_markup_of_few_tags(pieces, markdown):
    text = "".join(pieces)
    root = ElementTree.fromstring(f"<p>{markup(text, markdown)}</p>".replace("<br>", "<br/>"))
    assert {each.tag for each in root.iter()} <= {"p", "b", "i", "ul", "ol", "li", "h3", "a", "br"}
    assert all(link.get("href").startswith("https://") for link in root.iter("a"))
    if "](" not in text:
        assert "".join(root.itertext()).count("Word") == text.count("Word")
