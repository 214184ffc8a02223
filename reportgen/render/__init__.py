"""The tools that all documents share: formats, words, charts, pages, PDF. It knows no kind of document."""
