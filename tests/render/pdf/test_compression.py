import io
from base64 import b64encode

import pypdfium2
from PIL import Image

from reportgen.render.pdf.weasy import PDF_OPTIONS
from tests.render.pdf.pages import page


def as_read(pdf):
    with pypdfium2.PdfDocument(pdf) as document:
        return [(each.get_textpage().get_text_range(), each.render(3).to_numpy().tobytes()) for each in document]


def test_the_pages_read_and_look_as_weasyprint_alone_writes_them():
    Image.radial_gradient("L").convert("LA").save(png := io.BytesIO(), "PNG")
    picture = f'<img alt="-" width="40" src="data:image/png;base64,{b64encode(png.getvalue()).decode()}">'
    body = f"<p>AVATAR To 10.0 &gt;0&lt; <b style='opacity:.9'>Way</b> stream endstream</p>{picture}"
    ours, plain = page(body).files()[".pdf"], page(body).document.write_pdf(**PDF_OPTIONS)
    assert as_read(ours) == as_read(plain)
    assert "10.0 >0<" in as_read(ours)[0][0]
    assert ours != plain and len(ours) < 1.05 * len(plain)
