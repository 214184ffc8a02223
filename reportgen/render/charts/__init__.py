"""Chart geometry. The macros in `templates/charts.html` draw it."""
